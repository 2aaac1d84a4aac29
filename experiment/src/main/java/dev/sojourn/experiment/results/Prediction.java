package dev.sojourn.experiment.results;

/**
 * What queueing theory gives for a figure in the steady state.
 *
 * @param model such as "M/M/1"
 */
public record Prediction(String model, Figure figure, double value) {}
