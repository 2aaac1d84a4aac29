/**
 * Estimates the differences between two sets of results, with confidence intervals. Start with
 * {@link dev.sojourn.experiment.compare.Comparison}.
 */
package dev.sojourn.experiment.compare;
