/**
 * Text helpers that all modules share. {@link dev.sojourn.settings.text.Decimals} reads and writes
 * numbers, and {@link dev.sojourn.settings.text.Suggestions} corrects misspelt words.
 */
package dev.sojourn.settings.text;
