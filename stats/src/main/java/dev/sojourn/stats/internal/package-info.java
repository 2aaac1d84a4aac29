/**
 * Makes the built-in distributions and random number generators known to scenarios. Add a new one
 * to {@link dev.sojourn.stats.internal.StatsKinds}.
 */
package dev.sojourn.stats.internal;
