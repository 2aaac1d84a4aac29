/**
 * Combines the observations of replications into means, confidence intervals and warnings. It also
 * chooses the warm-up, and decides when a result is precise enough. Start with {@link
 * dev.sojourn.experiment.estimate.PointTally}.
 */
package dev.sojourn.experiment.estimate;
