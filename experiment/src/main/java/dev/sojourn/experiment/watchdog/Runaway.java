package dev.sojourn.experiment.watchdog;

/**
 * What came of a thread that had to be stopped.
 *
 * @param failure has the simulated time and the node in its message, as far as they are known, and
 *     the user's line in the stack of its root cause
 */
public record Runaway(RunawayException.Reason reason, RuntimeException failure) {}
