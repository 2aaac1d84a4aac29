/**
 * What the command line needs beyond the API: describing kinds, choosing what to compare, and
 * testing random number generators. Start with {@link dev.sojourn.experiment.command.Catalog}.
 */
package dev.sojourn.experiment.command;
