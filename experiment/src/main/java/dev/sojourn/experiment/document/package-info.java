/**
 * Reads YAML and JSON into trees whose nodes know their line numbers, and writes both formats.
 * Start with {@link dev.sojourn.experiment.document.Documents} for reading and {@link
 * dev.sojourn.experiment.document.PlainJson} for writing.
 */
package dev.sojourn.experiment.document;
