/**
 * Decides which replications to run next, and runs them on threads or on other machines. Start with
 * {@link dev.sojourn.experiment.run.StudyRun}; {@link dev.sojourn.experiment.run.PointRun} takes
 * one point through its pilot runs and rounds.
 */
package dev.sojourn.experiment.run;
