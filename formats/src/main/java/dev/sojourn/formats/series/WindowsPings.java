package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.PingLine.Sentence;
import dev.sojourn.formats.series.PingRun.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one run of Windows' ping, which prints one line for each probe and numbers none. In an
 * unknown language any sentence may be a lost probe, and the summary settles whether it is.
 */
final class WindowsPings {
  private record Entry(Outcome outcome, @Nullable Sentence sentence, int line) {
    boolean isCertain() {
      return sentence == null || sentence.isKnownFailure();
    }

    String text() {
      return sentence == null ? "" : sentence.text();
    }
  }

  private final Input input;
  private final PingLine.@Nullable Start start;
  private final List<Entry> entries = new ArrayList<>();

  /** The latest. Ctrl-Break prints the totals so far, and the run goes on. */
  private PingLine.@Nullable Summary summary;

  private int summaryLine;
  private int summarised;
  private int passedOver;

  WindowsPings(Input input, PingLine.@Nullable Start start) {
    this.input = input;
    this.start = start;
  }

  void addReply(double roundTrip, double stamp, int line) {
    entries.add(new Entry(new Outcome(roundTrip, stamp), null, line));
  }

  void add(Sentence sentence, double stamp, int line) {
    entries.add(new Entry(new Outcome(PingLine.LOST, stamp), sentence, line));
  }

  /** Takes totals. If they are a new run's, whose first line is missing, it returns that run. */
  Optional<WindowsPings> add(PingLine.Summary totals, int line) {
    List<Entry> since = entries.subList(summarised, entries.size());
    if (summary != null && since.isEmpty()) {
      // The least and greatest times, whose unit may be unreadable, look much like totals.
      return Optional.empty();
    }
    WindowsPings run = this;
    if (summary != null && totals.sent() <= since.size()) {
      run = new WindowsPings(input, start);
      run.entries.addAll(since);
      since.clear();
    }
    run.summary = totals;
    run.summaryLine = line;
    run.summarised = run.entries.size();
    return run == this ? Optional.empty() : Optional.of(run);
  }

  /** Returns how many sentences turned out to be no probes. */
  int passedOver() {
    return passedOver;
  }

  PingRun end() {
    List<Outcome> probes = new ArrayList<>();
    if (summary != null) {
      probes.addAll(checked(entries.subList(0, summarised), summary));
    }
    probes.addAll(unchecked(entries.subList(summarised, entries.size())));
    // A run's opening line with no probes after it also counts as skipped.
    passedOver += probes.isEmpty() && start != null ? 1 : 0;
    return new PingRun(probes, Double.NaN, true);
  }

  private List<Outcome> checked(List<Entry> all, PingLine.Summary totals) {
    List<Entry> kept =
        keep(all, all.size() <= totals.sent() ? entry -> true : likelyProbes(all, totals.sent()));
    long replies = kept.stream().filter(entry -> entry.sentence == null).count();
    long errorReplies = kept.stream().filter(entry -> entry.text().matches(".*[:：].*")).count();
    if (totals.received() > replies + errorReplies) {
      throw PingLog.repliesMissing(input, summaryLine, totals.received(), replies);
    } else if (kept.size() < Math.min(all.size(), totals.sent() - 1)) {
      throw input.problem(
          summaryLine,
          "this run sent "
              + totals.sent()
              + " probes, but "
              + all.size()
              + " lines above may each be one; remove those that ping did not print");
    } else if (kept.size() > totals.sent() || replies > totals.received()) {
      input.assume(PingLog.disagreement(summaryLine, totals, kept.size(), replies));
    } else if (totals.received() > replies) {
      input.assume(
          "took errors such as 'Destination host unreachable' for lost probes, though Windows"
              + " counts them as received");
    }
    Losses.requireRoom(totals.sent(), input);
    int unseen = (int) Math.max(0, totals.sent() - kept.size());
    if (unseen > 0) {
      input.assume(
          "the summary on line "
              + summaryLine
              + " counts "
              + (unseen == 1 ? "1 lost probe that has" : unseen + " lost probes that have")
              + " no line, taken to be the last");
    }
    List<Outcome> probes = new ArrayList<>(kept.stream().map(Entry::outcome).toList());
    probes.addAll(Collections.nCopies(unseen, Outcome.UNSEEN));
    return probes;
  }

  /**
   * If there are more lines than probes, drop the sentences that appear only once, since ping's own
   * messages repeat.
   */
  private static Predicate<Entry> likelyProbes(List<Entry> all, long sent) {
    Map<String, Long> uses =
        all.stream().collect(Collectors.groupingBy(Entry::text, Collectors.counting()));
    Predicate<Entry> isRepeated =
        entry -> entry.isCertain() || uses.getOrDefault(entry.text(), 0L) > 1;
    return all.stream().filter(isRepeated).count() == sent ? isRepeated : Entry::isCertain;
  }

  private List<Outcome> unchecked(List<Entry> all) {
    Set<String> failures =
        entries.stream().limit(summarised).map(Entry::text).collect(Collectors.toSet());
    boolean goesOn = (start != null && summary == null) || all.stream().anyMatch(Entry::isCertain);
    boolean isEnglish =
        start != null
            ? start.isEnglish()
            : all.stream().anyMatch(entry -> entry.isCertain() && entry.sentence != null);
    List<Entry> kept =
        keep(
            all,
            entry ->
                entry.isCertain() || (!isEnglish && (goesOn || failures.contains(entry.text()))));
    if (!kept.isEmpty()) {
      input.assume(PingLog.NO_SUMMARY);
    }
    kept.stream()
        .filter(entry -> !entry.isCertain())
        .findFirst()
        .ifPresent(
            entry ->
                input.assume(
                    "took each sentence such as line " + entry.line + " for a lost probe"));
    return kept.stream().map(Entry::outcome).toList();
  }

  private List<Entry> keep(List<Entry> all, Predicate<Entry> isProbe) {
    List<Entry> kept = all.stream().filter(isProbe).toList();
    passedOver += all.size() - kept.size();
    return kept;
  }
}
