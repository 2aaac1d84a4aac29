/**
 * Builds the HTML report, which is one file with its data and scripts inside. Start with {@link
 * dev.sojourn.report.page.ReportPage}.
 */
package dev.sojourn.report.page;
