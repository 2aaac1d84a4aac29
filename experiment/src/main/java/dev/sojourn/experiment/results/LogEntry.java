package dev.sojourn.experiment.results;

import dev.sojourn.settings.Time;
import java.util.List;

/**
 * One line of the event log: an input, and what came of it.
 *
 * @param subject the flow, node protocol, medium or link that it belongs to
 * @param fromState empty for what has no states, such as a loss
 */
public record LogEntry(
    Time time,
    String node,
    String subject,
    String input,
    String fromState,
    String toState,
    List<String> outputs) {}
