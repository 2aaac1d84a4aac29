/**
 * Keeps finished replications on disk, and makes sure that results never overwrite a user's files.
 * Start with {@link dev.sojourn.experiment.store.RecordFile} for the first job and {@link
 * dev.sojourn.experiment.store.OutputFiles} for the second.
 */
package dev.sojourn.experiment.store;
