package dev.sojourn.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a data file's content may not tell. Whatever is left unset is worked out from the file, and
 * reported.
 */
public record FileHints(
    @Setting("The file's format, if its content does not tell.") @Nullable String format,
    @Setting("What its columns hold: in order, as in [skip, time_ms, size], or as in [size=Len].")
        List<String> columns,
    @Setting("The decimal mark of its numbers; the other mark then parts thousands.")
        @Nullable DecimalMark decimal,
    @Setting("The units of its bare numbers.") @Nullable FileUnits units) {
  /** Leaves everything to the file. */
  public static final FileHints NONE = new FileHints(null, List.of(), null, null);

  /** What parts a number's whole from its fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Copies its lists, so that it cannot change. */
  public FileHints {
    columns = List.copyOf(columns);
  }

  /** Returns whether it leaves everything to the file. */
  public boolean isEmpty() {
    return format == null && columns.isEmpty() && decimal == null && units == null;
  }

  /** Returns these hints naming a format, such as {@code mahimahi}. */
  public FileHints withFormat(String value) {
    return new FileHints(value, columns, decimal, units);
  }

  /** Returns these hints saying what the columns hold, as in {@code "skip", "time_ms", "size"}. */
  public FileHints withColumns(String... value) {
    return new FileHints(format, List.of(value), decimal, units);
  }

  /** Returns these hints with a decimal mark; the other mark then parts thousands. */
  public FileHints withDecimal(DecimalMark value) {
    return new FileHints(format, columns, value, units);
  }

  /** Returns these hints with the units of bare numbers. */
  public FileHints withUnits(FileUnits value) {
    return new FileHints(format, columns, decimal, value);
  }
}
