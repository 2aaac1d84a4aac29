/**
 * Probability distributions, collectors of observations, and confidence intervals. Start with
 * {@link dev.sojourn.stats.Distribution} for drawing values, or {@link dev.sojourn.stats.Tally} and
 * {@link dev.sojourn.stats.Estimate} for summing them up.
 */
package dev.sojourn.stats;
