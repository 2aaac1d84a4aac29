/**
 * The search of {@code sojourn find}. {@link dev.sojourn.experiment.find.Finder} runs the scenario
 * at the values that {@link dev.sojourn.experiment.find.BorderSearch} asks for.
 */
package dev.sojourn.experiment.find;
