/**
 * What all readers of data files share: the list of formats, text decoding, units and errors. Start
 * with {@link dev.sojourn.formats.Input}, which is one reading of one file.
 */
package dev.sojourn.formats;
