/**
 * What one replication measured, and how that is saved as bytes. The package {@code simulate} fills
 * these classes in, and {@code estimate} reads them. Start with {@link
 * dev.sojourn.experiment.measure.Observations}.
 */
package dev.sojourn.experiment.measure;
