package dev.sojourn.experiment.results;

/**
 * A reason to look twice at a result.
 *
 * @param code a short fixed name that programs can test for
 */
public record Warning(String code, String message) {}
