package dev.sojourn.experiment.results;

import java.util.Locale;

/** What a metric is measured of. */
public enum Scope {
  /** All flows together, whose name is empty. */
  TOTAL("total"),
  FLOW("flows"),
  LINK("links"),
  PROTOCOL("protocols"),
  MEDIUM("media"),
  /** A queue and its servers, in a model without packets. */
  STATION("stations");

  private final String section;
  private final String word = name().toLowerCase(Locale.ROOT);

  Scope(String section) {
    this.section = section;
  }

  /** Returns its key in a point of results.json. */
  String section() {
    return section;
  }

  @Override
  public String toString() {
    return word;
  }
}
