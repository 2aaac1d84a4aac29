package dev.sojourn.formats.exchange;

import dev.sojourn.formats.Input;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The steps of a recording's applications, grouped into exchanges and pages. A page is a client's
 * exchanges that belong together. It does not change once made, so replications share it.
 */
public final class Session {
  /** Each step takes some 70 B, and may have an exchange of its own. */
  private static final int HEAP_BYTES_FOR_A_STEP = 160;

  /** The recorded times of a page, in nanoseconds, and how many exchanges it has. */
  public record Page(long start, long end, int exchanges) {}

  private final List<Step> steps;
  private final List<Exchange> exchanges = new ArrayList<>();
  private final List<Page> pages = new ArrayList<>();
  private int conversations;

  /** Takes steps that each wait only for earlier ones, and what numbers their exchanges' pages. */
  Session(List<Step> steps, Consumer<List<Exchange>> numberPages) {
    this.steps = steps;
    for (int i = 0; i < steps.size(); i++) {
      count(steps.get(i), i);
    }
    exchanges.sort(Comparator.comparingLong(Exchange::start));
    numberPages.accept(exchanges);
    for (int i = 0; i < exchanges.size(); i++) {
      Exchange exchange = exchanges.get(i);
      exchange.index = i;
      if (exchange.page == pages.size()) {
        pages.add(new Page(exchange.start, exchange.end, 1));
      } else {
        Page page = pages.get(exchange.page);
        pages.set(
            exchange.page,
            new Page(page.start(), Math.max(page.end(), exchange.end), page.exchanges() + 1));
      }
    }
  }

  private void count(Step step, int index) {
    step.index = index;
    if (step.conversation.steps++ == 0) {
      step.conversation.index = conversations++;
    }
    Exchange exchange = step.exchange;
    if (exchange != null && !step.isClosing) {
      if (exchange.steps++ == 0) {
        exchanges.add(exchange);
      }
      exchange.start = Math.min(exchange.start, step.start);
      exchange.end = Math.max(exchange.end, Math.max(step.start, step.end));
    }
  }

  /** Refuses more steps than the heap can hold. */
  static void requireRoom(int steps, Input input) {
    long most = Runtime.getRuntime().maxMemory() / HEAP_BYTES_FOR_A_STEP;
    if (steps > most) {
      throw input.problem(
          0,
          "it has over "
              + most
              + " requests and responses, which is all that this heap can hold; add a filter, or"
              + " raise -Xmx in SOJOURN_JAVA_OPTS");
    }
  }

  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /** Returns them in the order of their starts. */
  public List<Exchange> exchanges() {
    return Collections.unmodifiableList(exchanges);
  }

  public List<Page> pages() {
    return Collections.unmodifiableList(pages);
  }

  public int conversations() {
    return conversations;
  }
}
