/**
 * Builds and runs one replication of a plan, on the calling thread. Start with {@link
 * dev.sojourn.experiment.simulate.Replication}.
 */
package dev.sojourn.experiment.simulate;
