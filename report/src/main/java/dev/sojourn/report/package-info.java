/**
 * Presents results to people, as text or as an HTML page. Start with {@link
 * dev.sojourn.report.Report}.
 */
package dev.sojourn.report;
