package dev.sojourn.experiment.scenario;

import dev.sojourn.netmodel.Routing;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.List;

/** One system, and how to run it. It is immutable; make one with {@link #on}. */
public record Scenario(
    @Setting(value = "Chooses the random numbers.", byDefault = "1") long seed,
    @Setting("The nodes and links.") Topology topology,
    @Setting(value = "How packets find their way.", byDefault = "shortest-path") Routing routing,
    @Setting("What runs on every node, beside any routing.") List<NodeProtocol> protocols,
    @Setting("The traffic.") List<Flow> flows,
    @Setting("What goes wrong.") List<LinkFault> faults,
    @Setting("How long, and how often.") RunSettings run,
    @Setting(value = "What is recorded for the report and for Wireshark.", byDefault = "{}")
        RecordSettings record,
    @Setting(value = "What the check command puts it through.", byDefault = "{}")
        CheckSettings check) {
  public Scenario {
    protocols = List.copyOf(protocols);
    flows = List.copyOf(flows);
    faults = List.copyOf(faults);
  }

  /** Starts building a scenario on a topology. */
  public static ScenarioBuilder on(Topology topology) {
    return new ScenarioBuilder(topology);
  }

  /** Returns this scenario as a single run of some length, with no warm-up. */
  public Scenario lasting(Time duration) {
    return new Scenario(
        seed,
        topology,
        routing,
        protocols,
        flows,
        faults,
        new RunSettings(
            duration,
            Warmup.NONE,
            1,
            run.confidence(),
            IntervalMethod.REPLICATIONS,
            List.of(),
            null),
        record,
        check);
  }
}
