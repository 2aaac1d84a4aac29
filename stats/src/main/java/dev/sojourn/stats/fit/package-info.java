/**
 * Fits distributions and loss models to data, and tests how well they fit. Start with {@link
 * dev.sojourn.stats.fit.SampleFit}.
 */
package dev.sojourn.stats.fit;
