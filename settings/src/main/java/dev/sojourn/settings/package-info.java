/**
 * Quantities with units, and the annotations that make a record usable in a scenario. Start with
 * {@link dev.sojourn.settings.Kind} and {@link dev.sojourn.settings.Setting}; {@link
 * dev.sojourn.settings.Findings} collects the mistakes in settings.
 */
package dev.sojourn.settings;
