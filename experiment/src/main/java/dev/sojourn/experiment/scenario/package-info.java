/**
 * A scenario as immutable records: its flows and faults, and how to run it. Files and Java programs
 * both produce these. Start with {@link dev.sojourn.experiment.scenario.Scenario}.
 */
package dev.sojourn.experiment.scenario;
