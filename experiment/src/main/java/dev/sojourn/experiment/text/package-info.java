/**
 * Naming helpers that messages and results in every layer share. {@link
 * dev.sojourn.experiment.text.KindNames} names a kind, and {@link
 * dev.sojourn.experiment.text.NameList} shortens a long list of names.
 */
package dev.sojourn.experiment.text;
