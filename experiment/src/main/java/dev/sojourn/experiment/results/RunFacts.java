package dev.sojourn.experiment.results;

import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;

/**
 * How a point was in fact run.
 *
 * @param duration of each replication, warm-up included
 * @param isRandom whether any random number was drawn; if not, its figures are exact
 */
public record RunFacts(
    Time duration,
    Time warmup,
    int replications,
    Probability confidence,
    IntervalMethod method,
    boolean isRandom) {}
