package dev.sojourn.experiment.scenario;

import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import org.jspecify.annotations.Nullable;

/** How long a scenario runs, and how often. */
public record RunLength(
    @Setting(value = "The length of a replication, warm-up included.", positive = true)
        Time duration,
    @Setting(value = "How much of its start is not measured.", byDefault = "0s") Time warmup,
    @Setting(
            value = "How many independent runs; 10, or 1 if nothing is random.",
            min = 1,
            max = 1_000_000)
        @Nullable Integer replications,
    @Setting(value = "The level of the intervals.", byDefault = "95%") Probability confidence) {}
