/**
 * Expands a scenario and its parameters into the points of a sweep, and has each point bound and
 * planned. Start with {@link dev.sojourn.experiment.file.ScenarioFile}.
 */
package dev.sojourn.experiment.file;
