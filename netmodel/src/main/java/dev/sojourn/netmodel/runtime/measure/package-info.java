/**
 * The meters that results come from, and the tracer that sees single events. Start with {@link
 * dev.sojourn.netmodel.runtime.measure.FlowMeter} and {@link
 * dev.sojourn.netmodel.runtime.measure.Tracer}.
 */
package dev.sojourn.netmodel.runtime.measure;
