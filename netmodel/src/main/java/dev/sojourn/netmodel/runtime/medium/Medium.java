package dev.sojourn.netmodel.runtime.medium;

/**
 * Decides who hears whom, and which transmissions get through. Stations are named by their nodes.
 */
public interface Medium {
  /** A station, as its medium sees it. */
  interface Listener {
    /** Is told that it hears another's signal while it sends its own. */
    void hearCollision(Transmission own);

    /** Is told that the medium is quiet, after {@link Medium#awaitQuiet}. */
    void hearQuiet();

    /** Returns whether it has been sending at any moment from a time until now. */
    boolean wasSendingSince(long time);
  }

  /** Puts a signal on the medium, which lasts until its {@code end}. */
  void begin(Transmission signal);

  /** Is called when a signal's end has reached its addressee. Returns whether that got it whole. */
  boolean finish(Transmission signal, Listener addressee);

  /** Carrier sense: returns whether a station hears any other now. */
  boolean isBusyAt(Listener station);

  /** Tells a station once, as soon as it hears no other. */
  void awaitQuiet(Listener station);
}
