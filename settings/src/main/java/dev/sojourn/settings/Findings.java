package dev.sojourn.settings;

import dev.sojourn.settings.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects what is noticed about a scenario, so that every mistake is reported at once. An instance
 * points at one setting; {@link #at} gives another that shares the same collection.
 */
public final class Findings {
  private static final int MOST_ERRORS_WITH_REMEDIES = 200;

  private final Collected collected;
  private final @Nullable Findings parent;
  private final Object step;

  private static final class Collected {
    final List<Finding> all = new ArrayList<>();
    final Set<List<Object>> wrong = new HashSet<>();
    final Set<List<Object>> holdingWrong = new HashSet<>();
  }

  /** Starts an empty collection, pointing at the whole scenario. */
  public Findings() {
    this(new Collected(), null, "");
  }

  private Findings(Collected collected, @Nullable Findings parent, Object step) {
    this.collected = collected;
    this.parent = parent;
    this.step = step;
  }

  /** Points at a key of this setting. */
  public Findings at(String key) {
    return new Findings(collected, this, key);
  }

  /** Points at an item of this list, counted from 0. */
  public Findings at(int index) {
    return new Findings(collected, this, index);
  }

  /** Reports a mistake here. The message gives the cause and the remedy. */
  public void error(String message) {
    add(new Finding(Finding.Level.ERROR, List.of(), "", message));
  }

  /** Reports a name that is none of those known, with the one most likely meant. */
  public void unknown(String noun, String name, Collection<String> known) {
    // Searching thousands of names for each of thousands of mistakes would take minutes.
    boolean isWorthSearching = collected.wrong.size() < MOST_ERRORS_WITH_REMEDIES;
    error(
        "unknown "
            + noun
            + " '"
            + name
            + "'"
            + (isWorthSearching ? "; " + Suggestions.remedy(name, known) : ""));
  }

  /**
   * Reports something that runs but may not be meant, under a short code such as {@code assumed}.
   */
  public void warning(String code, String message) {
    add(new Finding(Finding.Level.WARNING, List.of(), code, message));
  }

  /** Reports a fact that follows from the settings. */
  public void note(String message) {
    add(new Finding(Finding.Level.NOTE, List.of(), "", message));
  }

  /** Adds a finding whose path starts here. */
  public void add(Finding finding) {
    List<Object> path = path();
    path.addAll(finding.path());
    Finding placed = new Finding(finding.level(), path, finding.code(), finding.message());
    collected.all.add(placed);
    if (finding.level() == Finding.Level.ERROR) {
      collected.wrong.add(placed.path());
      for (int length = 0; length <= path.size(); length++) {
        collected.holdingWrong.add(placed.path().subList(0, length));
      }
    }
  }

  /** Returns whether there is no error at this setting, inside it, or at one that holds it. */
  public boolean isSound() {
    return collected.wrong.isEmpty() || (!collected.holdingWrong.contains(path()) && isReadable());
  }

  /**
   * Returns whether there is no error at this setting or one that holds it; its parts may have
   * some.
   */
  public boolean isReadable() {
    return collected.wrong.isEmpty()
        || (!collected.wrong.contains(path()) && (parent == null || parent.isReadable()));
  }

  /** Returns the whole collection, in the order reported. */
  public List<Finding> all() {
    return List.copyOf(collected.all);
  }

  private List<Object> path() {
    if (parent == null) {
      return new ArrayList<>();
    }
    List<Object> path = parent.path();
    path.add(step);
    return path;
  }
}
