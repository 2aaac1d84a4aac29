package dev.sojourn.experiment.find;

import java.util.List;

/**
 * What {@code sojourn find} is asked.
 *
 * @param conditions the scenario's {@code expect} if empty
 * @param precision the interval's half-width that is wanted, as a share of the answer
 * @param budget the most replications of one value, or 0 for the usual
 */
public record Question(
    String parameter,
    boolean isLeast,
    String low,
    String high,
    List<String> conditions,
    double precision,
    int budget) {}
