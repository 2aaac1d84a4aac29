package dev.sojourn.benchmarks;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.process.Processes;
import dev.sojourn.engine.process.Resource;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.protocols.tcp.Vegas;
import dev.sojourn.queueing.Customers;
import dev.sojourn.queueing.FluidVegas;
import dev.sojourn.queueing.Model;
import dev.sojourn.queueing.ModelContext;
import dev.sojourn.queueing.SlottedQueue;
import dev.sojourn.queueing.Stations;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times one system in different styles, in a warm JVM on one thread, as the best of three runs. */
public final class Styles {
  private static final int CUSTOMERS = 200_000;

  private Styles() {}

  public static void main(String[] args) {
    Model events =
        new Stations(
            List.of(
                Stations.Source.of(
                    "customers", "server", Distribution.exponential(Time.seconds(1)))),
            List.of(Stations.Station.of("server", Distribution.exponential(Time.millis(900)))));
    print("M/M/1 as events", Scenario.of(events), 10 * CUSTOMERS, 10 * CUSTOMERS, "customer");
    print("M/M/1 as processes", Scenario.of(Styles::asProcesses), CUSTOMERS, CUSTOMERS, "customer");
    for (double load : new double[] {0.9, 0.1, 0.01, 0.001}) {
      for (SlottedQueue.Advance advance : SlottedQueue.Advance.values()) {
        List<SlottedQueue.Source> sources =
            Stream.of("a", "b", "c")
                .map(name -> new SlottedQueue.Source(name, Probability.of(load / 3)))
                .toList();
        Model slotted =
            new SlottedQueue(Time.seconds(1), 10, sources, SlottedQueue.Order.RANDOM, advance);
        print("slots at load " + load + " by " + advance, Scenario.of(slotted), 1e7, 1e7, "slot");
      }
    }
    for (int megabits : new int[] {10, 100, 1000}) {
      List<FluidVegas.Flow> flows =
          IntStream.range(0, 3)
              .mapToObj(i -> FluidVegas.Flow.of("f" + i, Time.millis(40)))
              .toList();
      print(
          "fluid Vegas at " + megabits + " Mb/s",
          Scenario.of(FluidVegas.of(Rate.mbps(megabits), 100, flows)),
          1000,
          1000,
          "second");
      ScenarioBuilder packets =
          Scenario.on(
              Topology.builder()
                  .link("a", "b", LinkSettings.of(Rate.mbps(megabits), Time.millis(20)))
                  .build());
      flows.forEach(
          flow ->
              packets.flow(
                  Flow.of(flow.name(), "a", "b", SaturateLoad.of(Size.bytes(1460)))
                      .withProtocol(Tcp.DEFAULT.withCongestion(Vegas.DEFAULT))));
      print("packet Vegas at " + megabits + " Mb/s", packets, 100, 100, "second");
    }
  }

  private static void asProcesses(ModelContext context) {
    Processes processes = context.processes();
    Resource server = context.resource("server", 1);
    Customers customers = context.customers("customers");
    RandomStream random = context.simulation().random("all");
    Runnable customer =
        () -> {
          long arrivedAt = customers.arrive();
          server.acquire();
          processes.hold(Nanos.seconds(0.9 * random.nextExponential()));
          server.release();
          customers.depart(arrivedAt);
        };
    processes.start(
        "source",
        () -> {
          while (true) {
            processes.hold(Nanos.seconds(random.nextExponential()));
            processes.start("customer", customer);
          }
        });
  }

  private static void print(
      String what, ScenarioBuilder scenario, double seconds, double units, String unit) {
    Experiment experiment =
        Experiment.of(scenario.duration(Time.seconds(seconds)).replications(1).build());
    long best = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long began = System.nanoTime();
      experiment.run(1, unused -> {});
      best = Math.min(best, System.nanoTime() - began);
    }
    System.out.printf(Locale.ROOT, "%-32s %,12.1f ns a %s%n", what, (double) best / units, unit);
  }
}
