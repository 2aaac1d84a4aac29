package dev.sojourn.netmodel.runtime.measure;

/**
 * How far a flow has got since the start of the run, warm-up included. Times are in nanoseconds.
 *
 * @param outstanding messages neither delivered nor dropped
 * @param stuckSince when the outstanding messages last began to wait, or any was delivered or
 *     dropped
 * @param spareBytes how many more bytes its ends have sent than it has delivered
 * @param outstandingAge the mean age of the outstanding messages at the last delivery; NaN if there
 *     are none
 */
public record FlowProgress(
    long made,
    long delivered,
    long outstanding,
    long duplicates,
    long lastMadeAt,
    long lastDeliveryAt,
    long stuckSince,
    long spareBytes,
    double outstandingAge) {}
