package dev.sojourn.experiment.evaluate;

import java.util.Locale;

/** The cases that answer one question. */
public enum Group {
  PATHS("Rates, round trips and buffers"),
  LOSS("Random and bursty loss"),
  REORDERING("Reordering"),
  CAPACITY("Changing capacity"),
  TRACES("Recorded links"),
  FAIRNESS("Fairness among its own flows"),
  HARM("Harm to CUBIC and BBR"),
  SHORT("Short flows");

  private final String title;

  Group(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
