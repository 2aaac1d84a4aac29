/**
 * Reads CSV and similar tables, and works out their separators, headers, columns and units. Start
 * with {@link dev.sojourn.formats.table.Table}, and then read {@link
 * dev.sojourn.formats.table.Columns}.
 */
package dev.sojourn.formats.table;
