package dev.sojourn.formats.table;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.ClockForm;
import dev.sojourn.formats.Dimension;
import dev.sojourn.formats.Input;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The name of a column or an attribute, such as {@code Time (ms)} or {@code bandwidth_mbps}. */
public final class Heading {
  private static final Pattern PER_SECOND = Pattern.compile("(?i)[_ ]?(per[_ ]?|/)s(ec(ond)?)?\\b");
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile(
          "[^\\p{L}\\d/]+|(?<=\\p{L}\\p{Ll})(?=\\p{Lu}\\p{Ll}|[KMG]B(ps|it|/s))"
              + "|(?<=[DU]L)(?=\\p{Lu}\\p{Ll})");

  /** Starlink's B is only the capital that begins a word in camel case, and does not mean bytes. */
  private static final Pattern STARLINK_BPS =
      Pattern.compile("(?<=(?i:(?:down|up)linkThroughput))Bps");

  private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]++)[)\\]]");
  private static final Set<String> FILLERS =
      Set.of(
          "in",
          "of",
          "packet",
          "pkt",
          "frame",
          "message",
          "flow",
          "link",
          "unix",
          "relative",
          "stamp",
          "since",
          "start",
          "original",
          "wire",
          "one",
          "way",
          "propagation",
          "displayed",
          "utc",
          "total",
          "node",
          "id");
  private static final Set<String> OTHER_UNITS =
      Set.of(
          "m",
          "meters",
          "metres",
          "mi",
          "miles",
          "kmh",
          "km/h",
          "kph",
          "mph",
          "knots",
          "mhz",
          "packets",
          "pkts",
          "segments",
          "cells",
          "ticks",
          "slots",
          "kb",
          "mb");

  private final String text;
  private final List<String> spelt;
  private final List<String> words;

  public Heading(String text) {
    this.text = text;
    String plain = ClockForm.NAME.matcher(text).replaceAll(" ");
    spelt =
        BETWEEN_WORDS
            .splitAsStream(
                PER_SECOND.matcher(STARLINK_BPS.matcher(plain).replaceAll(" bps")).replaceAll("/s"))
            .filter(word -> !word.isEmpty())
            .toList();
    words = spelt.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
  }

  boolean names(Role role) {
    return role.isNamedBy(words);
  }

  boolean hasAny(Set<String> some) {
    return words.stream().anyMatch(some::contains);
  }

  boolean callsItADate() {
    return hasAny(Set.of("date", "day")) && !phrase().endsWith("of day");
  }

  Optional<ClockForm> clockForm() {
    return ClockForm.namedIn(text);
  }

  /** Returns its words in lower case, with a blank between them. */
  String phrase() {
    return String.join(" ", words);
  }

  /** Returns whether each of its words suits a role or is in one of some sets. */
  boolean saysOnly(Role role, List<Set<String>> others) {
    return strangeWords(role).stream()
        .map(word -> word.toLowerCase(Locale.ROOT))
        .allMatch(word -> others.stream().anyMatch(set -> set.contains(word)));
  }

  /** Returns whether it names a role and says nothing else but, perhaps, a unit. */
  public boolean namesJust(Role role) {
    return names(role) && strangeWords(role).isEmpty();
  }

  /** Returns whether it is only a unit of a role, as {@code bytes} is. */
  boolean isUnitOf(Role role) {
    return unit(role).isPresent() && strangeWords(role).isEmpty();
  }

  /** Returns the factor to the base unit, if it states a unit. */
  public Optional<BigDecimal> unit(Role role) {
    return unitWord(role).flatMap(word -> requireNonNull(role.dimension).factor(word));
  }

  /** Returns {@link #unit}, and notes how {@code Bps} was read, since people use it both ways. */
  public Optional<BigDecimal> unitSayingDoubts(Role role, Input input) {
    if (role == Role.BANDWIDTH && words.contains("bps") && text.contains("Bps")) {
      String reading = spelt.contains("Bps") ? "bytes" : "bits";
      input.guess("the Bps of '" + text + "' for " + reading + " a second", "units");
    }
    return unit(role);
  }

  Optional<String> unitWord(Role role) {
    Dimension dimension = role.dimension;
    return spelt.stream()
        .filter(word -> dimension != null && dimension.factor(word).isPresent())
        .findFirst();
  }

  /** Returns whether it seems to state a unit, and none that suits the role. */
  boolean hasUnknownUnit(Role role) {
    Matcher bracketed = BRACKETED.matcher(text);
    return unit(role).isEmpty()
        && ((bracketed.find() && !new Heading(bracketed.group(1)).strangeWords(role).isEmpty())
            || strangeWords(role).stream().anyMatch(Heading::isUnitOfSomething));
  }

  private static boolean isUnitOfSomething(String word) {
    return word.endsWith("/s")
        || OTHER_UNITS.contains(word.toLowerCase(Locale.ROOT))
        || Arrays.stream(Dimension.values())
            .anyMatch(each -> word.length() > 1 && each.factor(word).isPresent());
  }

  List<String> strangeWords(Role role) {
    Dimension dimension = role.dimension;
    return IntStream.range(0, words.size())
        .filter(i -> !role.knows(words.get(i)) && !FILLERS.contains(words.get(i)))
        .filter(i -> dimension == null || dimension.factor(spelt.get(i)).isEmpty())
        .filter(i -> !(role == Role.BANDWIDTH && words.get(i).equals("s")))
        .mapToObj(spelt::get)
        .toList();
  }

  boolean namesAnything() {
    return Arrays.stream(Role.values()).anyMatch(role -> namesJust(role) || isUnitOf(role));
  }

  @Override
  public String toString() {
    return text;
  }
}
