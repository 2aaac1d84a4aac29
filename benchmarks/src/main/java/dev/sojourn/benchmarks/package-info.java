/**
 * Programs that time Sojourn, and that measure how often its intervals cover the truth. Start with
 * {@link dev.sojourn.benchmarks.WholeRuns}, which times whole processes.
 */
package dev.sojourn.benchmarks;
