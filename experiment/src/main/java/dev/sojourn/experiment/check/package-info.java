/**
 * What {@code sojourn check} found: a verdict for each point of a sweep, with a counterexample if a
 * property was broken. Start with {@link dev.sojourn.experiment.check.CheckResults}.
 */
package dev.sojourn.experiment.check;
