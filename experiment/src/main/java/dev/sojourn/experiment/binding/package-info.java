/**
 * Turns a parsed document into records of settings, and back, by reflection on those records. It
 * reports every mistake instead of stopping at the first. Start with {@link
 * dev.sojourn.experiment.binding.Binder}.
 */
package dev.sojourn.experiment.binding;
