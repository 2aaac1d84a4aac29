/**
 * Describes data files and fits models to them, for {@code sojourn inspect} and {@code sojourn
 * fit}. Start with {@link dev.sojourn.experiment.data.DataFiles}.
 */
package dev.sojourn.experiment.data;
