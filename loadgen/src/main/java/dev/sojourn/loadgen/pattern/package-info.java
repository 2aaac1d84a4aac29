/**
 * Traffic patterns, which say who sends to whom. Start with {@link
 * dev.sojourn.loadgen.pattern.TrafficPattern}.
 */
package dev.sojourn.loadgen.pattern;
