/**
 * Evaluates a congestion control beside Linux's CUBIC and BBR, on a fixed set of scenarios. Start
 * at {@link dev.sojourn.experiment.evaluate.Evaluator}; the scenarios are listed in {@code Cases}.
 */
@NullMarked
package dev.sojourn.experiment.evaluate;

import org.jspecify.annotations.NullMarked;
