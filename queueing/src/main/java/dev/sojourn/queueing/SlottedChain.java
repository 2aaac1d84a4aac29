package dev.sojourn.queueing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Solves the Markov chain of a slotted queue, whose state is how many are left waiting in a slot.
 */
final class SlottedChain {
  private static final String SOURCE = "Markov chain";
  private static final int MOST_SOURCES = 64;

  private final SlottedQueue model;
  private final double[] chances;
  private final int room;

  private SlottedChain(SlottedQueue model) {
    this.model = model;
    room = model.room();
    chances =
        model.sources().stream().mapToDouble(source -> source.probability().value()).toArray();
  }

  static List<Exact> of(SlottedQueue model) {
    return model.sources().size() <= MOST_SOURCES ? new SlottedChain(model).solve() : List.of();
  }

  private List<Exact> solve() {
    double[] states = stationary();
    List<Exact> found = new ArrayList<>();
    double carried = 0;
    for (int source = 0; source < chances.length; source++) {
      double[] ahead = ahead(source);
      double lost = 0;
      double slots = 0;
      double admitted = 0;
      for (int left = 0; left <= room; left++) {
        for (int others = 0; others < ahead.length; others++) {
          double chance = states[left] * ahead[others];
          boolean fits = left + others <= room;
          lost += fits ? 0 : chance;
          admitted += fits ? chance : 0;
          slots += fits ? chance * (left + others + 1) : 0;
        }
      }
      carried += chances[source] * admitted;
      String name = model.sources().get(source).name();
      if (chances[source] > 0) {
        found.add(new Exact(SOURCE, Exact.Of.FLOW, name, "loss_ratio", lost));
        found.add(
            new Exact(
                SOURCE, Exact.Of.FLOW, name, "delay_s", slots / admitted * model.slot().value()));
      }
    }
    found.add(new Exact(SOURCE, Exact.Of.STATION, SlottedQueue.QUEUE, "utilization", carried));
    double waiting = IntStream.rangeClosed(0, room).mapToDouble(left -> left * states[left]).sum();
    found.add(new Exact(SOURCE, Exact.Of.STATION, SlottedQueue.QUEUE, "queue_length", waiting));
    return found.stream().filter(each -> each.value() > 0).toList();
  }

  /**
   * The queue shrinks by at most one a slot, so the balance equation between states n and n + 1
   * gives the probability of n + 1.
   */
  private double[] stationary() {
    double[] arrivals = sum(source -> true);
    double[] atLeast = arrivals.clone();
    for (int count = atLeast.length - 2; count >= 0; count--) {
      atLeast[count] += atLeast[count + 1];
    }
    double[] states = new double[room + 1];
    if (arrivals[0] < 1e-150) {
      states[atLeast.length > 2 && atLeast[2] > 0 ? room : 0] = 1;
      return states;
    }
    states[0] = 1;
    for (int left = 1, lowest = 0; left <= room; left++) {
      for (int from = Math.max(0, left + 2 - atLeast.length); from < left; from++) {
        states[left] += states[from] * atLeast[left + 1 - from] / arrivals[0];
      }
      double scale = states[left];
      for (int i = lowest; scale > 1e100 && i <= left; i++) {
        states[i] /= scale;
        lowest += i == lowest && states[i] == 0 ? 1 : 0;
      }
    }
    double total = Arrays.stream(states).sum();
    return Arrays.stream(states).map(weight -> weight / total).toArray();
  }

  /** Returns the distribution of how many join before a source's customer, in the same slot. */
  private double[] ahead(int source) {
    if (model.order() == SlottedQueue.Order.FIXED) {
      return sum(other -> other < source);
    }
    double[] others = sum(other -> other != source);
    double[] ahead = new double[others.length];
    for (int count = 0; count < others.length; count++) {
      for (int before = 0; before <= count; before++) {
        ahead[before] += others[count] / (count + 1);
      }
    }
    return ahead;
  }

  /** Returns the distribution of how many of some sources send in a slot. */
  private double[] sum(IntPredicate isCounted) {
    double[] counts = new double[chances.length + 1];
    counts[0] = 1;
    for (int source : IntStream.range(0, chances.length).filter(isCounted).toArray()) {
      for (int count = counts.length - 1; count >= 0; count--) {
        counts[count] =
            counts[count] * (1 - chances[source])
                + (count > 0 ? counts[count - 1] * chances[source] : 0);
      }
    }
    return counts;
  }
}
