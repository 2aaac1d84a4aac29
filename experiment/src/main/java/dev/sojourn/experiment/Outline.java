package dev.sojourn.experiment;

import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunSettings;
import java.util.List;
import java.util.Map;

/**
 * What one point of an experiment consists of.
 *
 * @param links how many duplex links
 * @param warnings those that are known before it runs
 * @param notes facts that follow from the settings
 */
public record Outline(
    Map<String, Object> parameters,
    int nodes,
    int links,
    int flows,
    int faults,
    int stations,
    RunSettings run,
    List<Warning> warnings,
    List<String> notes) {}
