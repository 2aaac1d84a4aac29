/**
 * Identifies a run by its input files, so that it can be resumed, merged from shards, or repeated
 * on another machine. Start with {@link dev.sojourn.experiment.resume.RunInputs}.
 */
package dev.sojourn.experiment.resume;
