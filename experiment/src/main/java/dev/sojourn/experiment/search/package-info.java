/**
 * Searches for faults that make a protocol break a property, and shrinks them to a small
 * counterexample. Start with {@link dev.sojourn.experiment.search.Search}; a {@link
 * dev.sojourn.experiment.search.Trial} is one run under one set of faults.
 */
package dev.sojourn.experiment.search;
