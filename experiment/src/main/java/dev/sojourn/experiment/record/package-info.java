/**
 * Records time series, message logs and packet captures of a point's first replication. Recording
 * never changes a result. Start with {@link dev.sojourn.experiment.record.Recorder}.
 */
package dev.sojourn.experiment.record;
