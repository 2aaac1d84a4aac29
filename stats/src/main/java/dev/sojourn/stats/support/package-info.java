/**
 * Numerical helpers that other modules share, and that are not API. Each stands alone; {@link
 * dev.sojourn.stats.support.BernoulliTrials} and {@link dev.sojourn.stats.support.Hashes} are the
 * most used.
 */
package dev.sojourn.stats.support;
