package dev.sojourn.experiment.search;

import dev.sojourn.experiment.scenario.CheckSettings;

/**
 * A property that a run broke.
 *
 * @param subject the flow or node protocol, or empty if that is not known
 */
record PropertyFailure(CheckSettings.Property property, String subject, String text, long time) {}
