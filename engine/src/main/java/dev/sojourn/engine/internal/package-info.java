/**
 * Timing arithmetic that links and loads share, and that is not API. {@link
 * dev.sojourn.engine.internal.Pacer} turns a rate into whole nanoseconds without drift.
 */
package dev.sojourn.engine.internal;
