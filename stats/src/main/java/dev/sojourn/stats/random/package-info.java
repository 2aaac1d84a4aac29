/**
 * The random number generators that a scenario can choose, some of them poor ones for teaching.
 * Start with {@link dev.sojourn.stats.random.RandomAlgorithm}.
 */
package dev.sojourn.stats.random;
