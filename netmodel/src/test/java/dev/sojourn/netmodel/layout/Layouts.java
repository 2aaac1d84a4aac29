package dev.sojourn.netmodel.layout;

import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.TopologyBuilder;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Time;
import java.util.Optional;

/** Resolves topologies for tests. */
public final class Layouts {
  public static final LinkSettings DEFAULT = LinkSettings.of(Rate.mbps(8), Time.millis(1));

  private Layouts() {}

  public static Layout of(TopologyBuilder topology) {
    Findings findings = new Findings();
    return resolve(topology, findings).orElseThrow(() -> new AssertionError(findings.all()));
  }

  static Optional<Layout> resolve(TopologyBuilder builder, Findings findings) {
    Topology topology = builder.build();
    return Wiring.of(topology, findings).flatMap(wiring -> Layout.of(wiring, topology, findings));
  }
}
