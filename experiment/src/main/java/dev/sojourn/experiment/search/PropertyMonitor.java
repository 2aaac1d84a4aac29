package dev.sojourn.experiment.search;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.engine.machine.UnhandledInputException;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.CheckSettings.Property;
import dev.sojourn.experiment.source.FailureText;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.netmodel.runtime.Onlooker;
import dev.sojourn.netmodel.runtime.Sighting;
import dev.sojourn.netmodel.runtime.Witness;
import dev.sojourn.protocols.kit.Invariant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches every part of one run, and keeps the first property that fails. */
final class PropertyMonitor implements Onlooker {
  static final int MOST_IN_ONE_INSTANT = 200_000;

  final @Nullable Trace trace;
  final Set<Long> timerLengths = new HashSet<>();
  final MachineRegistry registry;
  @Nullable PropertyFailure propertyFailure;

  private final BaselineProfile baseline;
  private final FaultSchedule schedule;
  private final Simulation simulation;
  private final boolean isBaseline;
  private final Map<String, Plan.PlacedFlow> checkedFlows = new HashMap<>();
  private final Map<Timer, Long> deadlines = new LinkedHashMap<>();
  private final Map<List<Object>, DeliveryChecker> deliveries = new HashMap<>();
  private final Map<String, Long> lastResends = new HashMap<>();
  private String lastSubject = "";
  private long instant;
  private int sentInInstant;

  PropertyMonitor(
      BaselineProfile baseline,
      FaultSchedule schedule,
      Simulation simulation,
      Trial.Detail detail) {
    this.baseline = baseline;
    this.schedule = schedule;
    this.simulation = simulation;
    isBaseline = detail == Trial.Detail.BASELINE;
    trace = detail == Trial.Detail.TRACE ? new Trace(simulation, baseline.plan()) : null;
    registry = new MachineRegistry(baseline.plan().layout().nodes());
    baseline.plan().flows().stream()
        .filter(baseline::isChecked)
        .forEach(flow -> checkedFlows.put(flow.name(), flow));
  }

  void report(Property property, String subject, String text, long time) {
    if (propertyFailure == null && !baseline.settings().waive().contains(property)) {
      propertyFailure = new PropertyFailure(property, subject, text, time);
    }
  }

  void failed(Throwable thrown) {
    boolean isUnhandled =
        Stream.<@Nullable Throwable>iterate(
                thrown, Objects::nonNull, each -> requireNonNull(each).getCause())
            .anyMatch(UnhandledInputException.class::isInstance);
    report(
        isUnhandled ? Property.EVERY_INPUT_HANDLED : Property.NO_ERROR,
        lastSubject,
        FailureText.describe(thrown).replaceFirst("^at [^,]*, ", ""),
        simulation.now());
  }

  /** Returns the flow or protocol that last got a packet or made a step. */
  String lastSubject() {
    return lastSubject;
  }

  void afterEvent(Network network) {
    if (trace != null) {
      trace.strikes(null);
    }
    deadlines.replaceAll(
        (timer, known) -> {
          long deadline = timer.isRunning() ? timer.deadline() : -1;
          if (deadline != known && deadline > simulation.now()) {
            timerLengths.add(deadline - simulation.now());
          }
          return deadline;
        });
    checkInvariants(network, false, simulation.now());
  }

  void checkInvariants(Network network, boolean isSettled, long time) {
    for (Invariant invariant : baseline.settings().invariants()) {
      registry
          .breachOf(invariant, network, time, isSettled)
          .ifPresent(text -> report(Property.INVARIANTS, lastSubject, text, time));
    }
  }

  boolean hasResentSince(String flow, long time) {
    return lastResends.getOrDefault(flow, Long.MIN_VALUE) > time
        || ofFirstLane(flow).hasSentMessageSince(time);
  }

  long firstUndelivered(String flow) {
    return ofFirstLane(flow).firstMissing();
  }

  private DeliveryChecker ofFirstLane(String flow) {
    return requireNonNull(deliveries.get(List.<Object>of(flow, 0L)));
  }

  @Override
  public Witness witnessOf(String subject, int node, long lane) {
    Plan.PlacedFlow flow = checkedFlows.get(subject);
    DeliveryChecker ofLane =
        flow == null
            ? null
            : deliveries.computeIfAbsent(
                List.of(subject, lane), unused -> new DeliveryChecker(mayLeaveGaps(flow)));
    return new PartMonitor(subject, node, ofLane);
  }

  private boolean mayLeaveGaps(Plan.PlacedFlow flow) {
    return schedule.crashes(flow.from())
        || schedule.crashes(flow.to())
        || baseline.settings().waive().contains(Property.ALL_DELIVERED);
  }

  @Override
  public @Nullable Consumer<Sighting> tapOn(int direction) {
    return null;
  }

  @Override
  public void outage(String name, boolean isDown) {
    if (trace != null) {
      trace.outage(name, isDown);
    }
  }

  private final class PartMonitor implements Witness {
    private final String subject;
    private final int node;
    private final @Nullable DeliveryChecker ofLane;
    private final List<StateMachine<?>> machines = new ArrayList<>();

    PartMonitor(String subject, int node, @Nullable DeliveryChecker ofLane) {
      this.subject = subject;
      this.node = node;
      this.ofLane = ofLane;
    }

    @Override
    public void sent(Sighting packet, boolean isAgain) {
      sentInInstant = instant == simulation.now() ? sentInInstant + 1 : 1;
      instant = simulation.now();
      if (sentInInstant > MOST_IN_ONE_INSTANT) {
        throw new IllegalStateException(
            "it sends without end: over " + MOST_IN_ONE_INSTANT + " packets in one instant");
      }
      if (isAgain) {
        lastResends.put(subject, instant);
      } else if (ofLane != null && !packet.isReply()) {
        ofLane.sent(packet.frame(), instant);
      }
      if (trace != null) {
        trace.sent(packet, isAgain);
      }
    }

    @Override
    public void copied(Sighting original, Sighting copy) {
      if (trace != null) {
        trace.copied(original, copy);
      }
    }

    @Override
    public void delayed(Sighting packet) {
      if (trace != null) {
        trace.delayed(packet);
      }
    }

    @Override
    public void arrived(Sighting packet, boolean isCorrupted) {
      lastSubject = subject;
      if (ofLane != null && !packet.isReply()) {
        ofLane.arrived(packet.frame(), isCorrupted);
      }
      if (trace != null) {
        trace.arrived(packet, isCorrupted);
      }
    }

    @Override
    public void lost(Sighting packet, int at, String cause) {
      if (trace != null) {
        trace.lost(packet, cause);
      }
    }

    @Override
    public void delivered(Message message) {
      if (ofLane != null) {
        ofLane.delivered(
            message,
            (property, how) ->
                report(
                    property,
                    subject,
                    baseline.plan().layout().nodes().get(node) + " delivers " + message + " " + how,
                    simulation.now()));
      }
    }

    @Override
    public boolean wantsPackets() {
      return true;
    }

    @Override
    public boolean wantsSteps() {
      return trace != null;
    }

    @Override
    public void stepped(
        boolean isTimer, String input, String fromState, String toState, List<String> outputs) {
      requireNonNull(trace).stepped(subject, node, isTimer ? input : null, outputs);
    }

    @Override
    public void timerMade(Timer timer) {
      if (isBaseline) {
        deadlines.put(timer, -1L);
      }
    }

    @Override
    public void timerExpires() {
      lastSubject = subject;
      if (trace != null) {
        trace.timerExpires();
      }
    }

    @Override
    public void started(StateMachine<?> machine) {
      machines.add(machine);
      registry.add(machine, node);
    }

    @Override
    public void halted() {
      machines.forEach(registry::remove);
      machines.clear();
    }
  }
}
