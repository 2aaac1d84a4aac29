/**
 * Writes the text that commands print. Start with {@link dev.sojourn.report.text.Summary}, which is
 * what a run prints.
 */
package dev.sojourn.report.text;
