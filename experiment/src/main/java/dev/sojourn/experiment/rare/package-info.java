/**
 * Estimates rare losses by importance sampling and splitting, on a compact copy of the network.
 * Start at {@link dev.sojourn.experiment.rare.RareLosses}.
 */
package dev.sojourn.experiment.rare;
