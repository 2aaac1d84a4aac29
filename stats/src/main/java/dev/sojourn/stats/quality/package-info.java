/**
 * Statistical tests of random number generators, for {@code sojourn rng}. Start with {@link
 * dev.sojourn.stats.quality.GeneratorQuality}.
 */
package dev.sojourn.stats.quality;
