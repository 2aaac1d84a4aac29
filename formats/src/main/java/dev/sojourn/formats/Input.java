package dev.sojourn.formats;

import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.FileUnits;
import dev.sojourn.settings.text.Suggestions;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a data file: what the user said about it, and what had to be assumed. Whatever
 * reads from it throws {@link FormatException} for a file that will not do.
 */
public final class Input {
  private final Path file;
  private final FileHints hints;
  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Map<String, String> keysOfGuesses = new LinkedHashMap<>();
  private final Set<Dimension> unitsUsed = EnumSet.noneOf(Dimension.class);
  private boolean isTable;
  private boolean hasUsedColumns;

  public Input(Path file, FileHints hints) {
    this.file = file;
    this.hints = hints;
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw problem(0, "it is read more than once, so it must be an ordinary file and not a pipe");
    }
  }

  public Path file() {
    return file;
  }

  public boolean isFormatStated() {
    return hints.format() != null;
  }

  /** Returns the format that the user named, if any. */
  public Optional<Format> statedFormat() {
    String name = hints.format();
    if (name == null) {
      return Optional.empty();
    }
    List<String> known = Arrays.stream(Format.values()).map(Format::key).toList();
    String remedy =
        Suggestions.didYouMean(name, known).orElse("choose from " + String.join(", ", known));
    return Optional.of(
        Format.named(name)
            .orElseThrow(() -> problem(0, "unknown format '" + name + "'; " + remedy)));
  }

  /** Returns the hints on columns and numbers, and marks them as used. */
  public FileHints tableHints() {
    isTable = true;
    return hints;
  }

  /**
   * Returns what {@code columns} gives a role, as "b" in {@code [delay=b]}, and marks that hint as
   * used. This chooses among the series of a file that is no table.
   */
  public Optional<String> statedColumn(String role) {
    Optional<String> name =
        hints.columns().stream()
            .map(entry -> entry.split("=", 2))
            .filter(parts -> parts[0].strip().equalsIgnoreCase(role))
            .map(parts -> parts[parts.length - 1].strip())
            .findFirst();
    hasUsedColumns |= name.isPresent();
    return name;
  }

  /** Returns a copy for looking ahead, whose assumptions are not kept. */
  public Input copy() {
    return new Input(file, hints);
  }

  /**
   * Returns the factor from the user's stated unit to the base unit, and marks that hint as used.
   */
  public Optional<BigDecimal> statedUnit(Dimension dimension) {
    String unit = stated(dimension);
    if (unit == null || (dimension == Dimension.TIME && ClockForm.namedIn(unit).isPresent())) {
      return Optional.empty();
    }
    unitsUsed.add(dimension);
    String key = dimension.key();
    String complaint =
        "'" + unit + "' is no unit of " + key + "; write one such as " + dimension.exampleUnit();
    return Optional.of(dimension.factor(unit.strip()).orElseThrow(() -> problem(0, complaint)));
  }

  /** Returns the form, such as mm:ss, that the user stated in place of a unit of time. */
  public Optional<ClockForm> statedClockForm() {
    Optional<ClockForm> form =
        Optional.ofNullable(stated(Dimension.TIME)).flatMap(ClockForm::namedIn);
    form.ifPresent(unused -> unitsUsed.add(Dimension.TIME));
    return form;
  }

  public boolean isUnitStated(Dimension dimension) {
    return stated(dimension) != null;
  }

  private @Nullable String stated(Dimension dimension) {
    FileUnits units = hints.units();
    return units == null ? null : dimension.statedIn(units);
  }

  /** Returns the stated unit's factor, or else that of the format's usual unit, and says so. */
  public BigDecimal unit(Dimension dimension, String usual) {
    return statedUnit(dimension)
        .orElseGet(
            () -> {
              guess("the " + dimension.key() + " to be in " + dimension.spelt(usual), "units");
              return dimension.factor(usual).orElseThrow();
            });
  }

  /** Reads the whole file as text. */
  public String text() {
    TextFile.Text text = TextFile.read(file);
    text.assumption().ifPresent(unused -> assumeLegacyEncoding());
    return text.content();
  }

  void assumeLegacyEncoding() {
    assume("it is not UTF-8, and was read as Windows-1252");
  }

  public void assume(String what) {
    assumptions.add(what);
  }

  /** Records a guess about the layout, with the key of the setting that would override it. */
  public void guess(String what, String key) {
    keysOfGuesses.put(what, key);
  }

  /** Returns what was assumed, with all guesses about the layout in the first sentence. */
  public List<String> assumptions() {
    if (keysOfGuesses.isEmpty()) {
      return List.copyOf(assumptions);
    }
    String keys =
        keysOfGuesses.values().stream().distinct().collect(Collectors.joining("', '", "'", "'"));
    String layout =
        "took " + String.join(", ", keysOfGuesses.keySet()) + "; if that is wrong, set " + keys;
    return Stream.concat(Stream.of(layout), assumptions.stream()).toList();
  }

  /** Returns the keys of the hints that reading had no use for. */
  public List<String> unusedHints() {
    List<String> keys = new ArrayList<>();
    if (!isTable && !hasUsedColumns && !hints.columns().isEmpty()) {
      keys.add("columns");
    }
    if (!isTable && hints.decimal() != null) {
      keys.add("decimal");
    }
    Arrays.stream(Dimension.values())
        .filter(dimension -> stated(dimension) != null && !unitsUsed.contains(dimension))
        .forEach(dimension -> keys.add("units." + dimension.key()));
    return keys;
  }

  /** Takes a line from 1, or 0 for the file as a whole. */
  public FormatException problem(int line, String cause) {
    return new FormatException(file, line, cause);
  }
}
