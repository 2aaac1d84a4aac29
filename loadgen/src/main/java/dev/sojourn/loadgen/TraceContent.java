package dev.sojourn.loadgen;

import dev.sojourn.settings.Findings;
import java.util.List;

/** What reading a trace gave: its packets, or its exchanges. */
sealed interface TraceContent permits TraceSummary, ExchangeScript {
  void validate(Findings findings);

  List<Load.Strand> strands();

  /** Returns how long one turn lasts, in the trace's own nanoseconds. */
  long period();

  void play(LoadContext context);
}
