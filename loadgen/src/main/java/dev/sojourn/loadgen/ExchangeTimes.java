package dev.sojourn.loadgen;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.exchange.Exchange;
import dev.sojourn.formats.exchange.Session;
import dev.sojourn.formats.exchange.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Times the exchanges and pages of one playing of a session, beside their recorded times. */
final class ExchangeTimes {
  private static final List<String> COLUMNS =
      List.of(
          "exchange",
          "page",
          "connection",
          "label",
          "after",
          "request_bytes",
          "response_bytes",
          "start_s",
          "time_s",
          "recorded_start_s",
          "recorded_time_s");

  /** An exchange or a page that has begun. */
  private static final class Progress {
    final long began;
    final double recordedSeconds;
    int partsLeft;
    boolean isWhole = true;
    long requestBytes;
    long responseBytes;
    double after = Double.NaN;

    Progress(long began, int parts, long recordedNanos) {
      recordedSeconds = Nanos.toSeconds(recordedNanos);
      this.began = began;
      this.partsLeft = parts;
    }
  }

  private final ExchangeScript script;
  private final LoadContext context;
  private final Stopwatch exchanges;
  private final DoubleConsumer recordedExchanges;
  private final Stopwatch pages;
  private final DoubleConsumer recordedPages;
  private final Consumer<Supplier<List<Object>>> table;
  private final Map<Exchange, Progress> openExchanges = new HashMap<>();
  private final Map<Integer, Progress> openPages = new HashMap<>();
  private boolean isRefused;

  ExchangeTimes(ExchangeScript script, LoadContext context) {
    this.script = script;
    this.context = context;
    pages = context.stopwatch("page");
    exchanges = context.stopwatch("exchange");
    recordedPages = context.meanMetric("page_recorded_s");
    recordedExchanges = context.meanMetric("exchange_recorded_s");
    table = context.table("exchanges", COLUMNS);
  }

  boolean hasLoadEnded() {
    return isRefused || context.now() >= context.endsBy();
  }

  /** Returns false if the step would begin an exchange after the load's stop or count. */
  boolean begin(Step step, Exchange exchange) {
    Progress progress = openExchanges.get(exchange);
    if (progress == null) {
      isRefused = !context.countOne();
      if (isRefused) {
        return false;
      }
      progress =
          new Progress(exchanges.begin(), exchange.steps(), exchange.end() - exchange.start());
      progress.after = numberOfCause(step);
      openExchanges.put(exchange, progress);

      openPages.computeIfAbsent(exchange.page(), this::beginPage);
    }
    progress.requestBytes += step.isByClient() ? script.bytesOf(step) : 0;
    progress.responseBytes += step.isByClient() ? 0 : script.bytesOf(step);
    return true;
  }

  private Progress beginPage(int number) {
    Session.Page page = script.session.pages().get(number);
    return new Progress(pages.begin(), page.exchanges(), page.end() - page.start());
  }

  private static double numberOfCause(Step step) {
    Step opening =
        step.previous() != null && step.previous().exchange() == null ? step.previous() : null;
    Step cause =
        step.cause() != null
            ? step.cause()
            : step.awaited() != null ? step.awaited() : opening != null ? opening.cause() : null;
    return cause == null || cause.isClosing()
        ? Double.NaN
        : requireNonNull(cause.exchange()).index() + 1;
  }

  /** Notes that one of its steps has arrived, whole or not. */
  void end(Exchange exchange, boolean isWhole) {
    Progress progress = requireNonNull(openExchanges.get(exchange));
    if (!endPart(progress, isWhole, exchanges, recordedExchanges)) {
      return;
    }
    openExchanges.remove(exchange);
    table.accept(
        () ->
            List.of(
                exchange.index() + 1,
                exchange.page() + 1,
                exchange.conversation().index() + 1,
                exchange.label(),
                progress.after,
                progress.requestBytes,
                progress.responseBytes,
                Nanos.toSeconds(progress.began),
                progress.isWhole ? Nanos.toSeconds(context.now() - progress.began) : Double.NaN,
                Nanos.toSeconds(exchange.start()),
                progress.recordedSeconds));
    if (endPart(
        requireNonNull(openPages.get(exchange.page())), progress.isWhole, pages, recordedPages)) {
      openPages.remove(exchange.page());
    }
  }

  /** Returns whether that was its last. */
  private static boolean endPart(
      Progress progress, boolean isWhole, Stopwatch stopwatch, DoubleConsumer recorded) {
    progress.isWhole &= isWhole;
    if (--progress.partsLeft == 0 && progress.isWhole) {
      stopwatch.end(progress.began);
      recorded.accept(progress.recordedSeconds);
    }
    return progress.partsLeft == 0;
  }
}
