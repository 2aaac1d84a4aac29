/**
 * Loads, which decide when a flow's messages are made and how big they are. Start with the
 * interface {@link dev.sojourn.loadgen.Load}, and with {@link dev.sojourn.loadgen.PoissonLoad} as
 * an example.
 */
package dev.sojourn.loadgen;
