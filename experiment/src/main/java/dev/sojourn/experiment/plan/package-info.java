/**
 * Checks a scenario as a whole, resolves its names, and finds what to warn of before it runs. Start
 * with {@link dev.sojourn.experiment.plan.Planner}, which makes the immutable {@link
 * dev.sojourn.experiment.plan.Plan} that replications share.
 */
package dev.sojourn.experiment.plan;
