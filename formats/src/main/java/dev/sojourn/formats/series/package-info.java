/**
 * Reads recordings of bandwidth, delay and loss, and samples of numbers. Start with {@link
 * dev.sojourn.formats.series.Steps} for values over time, or {@link
 * dev.sojourn.formats.series.PingLog} for the output of ping.
 */
package dev.sojourn.formats.series;
