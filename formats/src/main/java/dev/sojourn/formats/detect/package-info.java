/**
 * Works out a file's format from its content, unless the user has stated it. Start with {@link
 * dev.sojourn.formats.detect.Recogniser}.
 */
package dev.sojourn.formats.detect;
