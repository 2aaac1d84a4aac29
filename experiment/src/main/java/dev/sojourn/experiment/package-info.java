/**
 * The entry point for programs: read or build a scenario, and then run or check it. The work is
 * done in the packages below this one. Start with {@link dev.sojourn.experiment.Experiment}.
 */
package dev.sojourn.experiment;
