/**
 * Slows a simulation down to follow the wall clock, without changing its results. Start with {@link
 * dev.sojourn.engine.realtime.Pace}.
 */
package dev.sojourn.engine.realtime;
