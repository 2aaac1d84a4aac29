package dev.sojourn.loadgen;

import dev.sojourn.settings.Findings;
import java.util.List;

/** What reading a trace gave: its packets, or its exchanges. */
sealed interface TraceContent permits TraceSummary, ExchangeScript {
  void validate(Findings findings);

  List<Load.Strand> strands();

  void play(LoadContext context);
}
