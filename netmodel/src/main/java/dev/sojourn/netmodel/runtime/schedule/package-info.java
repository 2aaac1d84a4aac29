/**
 * When the work of each hop is done. {@link dev.sojourn.netmodel.runtime.schedule.InOrder} is the
 * plain reference, and {@link dev.sojourn.netmodel.runtime.schedule.Lookahead} gives the same
 * results with fewer events. Read them in that order.
 */
package dev.sojourn.netmodel.runtime.schedule;
