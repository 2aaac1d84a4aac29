package dev.sojourn.stats;

/**
 * The outcome of a statistical test.
 *
 * @param degreesOfFreedom of a chi-square test, and otherwise 0
 * @param pValue the chance of so large a statistic if the hypothesis holds; NaN if there are too
 *     few data to test
 */
public record TestResult(double statistic, int degreesOfFreedom, double pValue) {}
