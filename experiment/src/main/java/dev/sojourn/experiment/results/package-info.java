/**
 * The results of an experiment, and the files that hold them. Start with {@link
 * dev.sojourn.experiment.results.Results}; {@link dev.sojourn.experiment.results.ResultFolder}
 * writes and reads them.
 */
package dev.sojourn.experiment.results;
