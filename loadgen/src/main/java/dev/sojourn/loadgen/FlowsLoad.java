package dev.sojourn.loadgen;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Poisson arrivals of finite flows, each on a connection of its own, timed to their completion. */
@Kind(
    name = "flows",
    summary = "Poisson arrivals of finite flows, with their completion times by size.")
public record FlowsLoad(
    @Setting("How many bits a second they offer; or, in pps, how many arrive a second.") Rate rate,
    @Setting(value = "How big a flow is.", positive = true) Distribution<Size> size,
    @Setting("The sizes that part the classes of flows, rising; 100kB and 10MB if not given.")
        List<Size> classes,
    @Setting(value = TransferSizes.MTU, byDefault = "1460B") Size mtu)
    implements Load, Validated {
  /** With no classes, parts flows at 100 kB and 10 MB. */
  public FlowsLoad {
    classes = classes.isEmpty() ? List.of(Size.bytes(1e5), Size.bytes(1e7)) : List.copyOf(classes);
  }

  @Override
  public void validate(Findings findings) {
    TransferSizes.checkMtu(mtu, findings);
    if (classes.stream().anyMatch(edge -> !edge.isWhole())
        || IntStream.range(1, classes.size())
            .anyMatch(i -> classes.get(i).bytes() <= classes.get(i - 1).bytes())) {
      findings.at("classes").error("needs whole numbers of bytes, in rising order");
    }
  }

  @Override
  public Optional<Load> scaled(double factor) {
    return Optional.of(new FlowsLoad(Rates.times(rate, factor), size, classes, mtu));
  }

  @Override
  public boolean opensLanes() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    Stopwatch all = context.stopwatch("fct");
    List<Stopwatch> byClass =
        IntStream.rangeClosed(0, classes.size())
            .mapToObj(i -> context.stopwatch(nameOfClass(i)))
            .toList();
    Gaps gaps = Gaps.exponential(rate, size, context.random("gaps"));
    RandomStream sizes = context.random("sizes");
    context.repeat(
        gaps.first(),
        () -> {
          long bytes = TransferSizes.draw(size, sizes);
          if (context.countOne()) {
            launch(
                bytes,
                List.of(
                    all,
                    byClass.get(
                        (int)
                            classes.stream()
                                .filter(edge -> edge.bytes() < (double) bytes)
                                .count())),
                context);
          }
          return gaps.after(0);
        });
  }

  private void launch(long bytes, List<Stopwatch> watches, LoadContext context) {
    long now = context.now();
    watches.forEach(Stopwatch::begin);
    Lane lane = context.openLane();
    lane.transfer(
        bytes,
        (int) mtu.bytes(),
        isWhole -> {
          lane.close();
          if (isWhole) {
            watches.forEach(watch -> watch.end(now));
          }
        });
  }

  private String nameOfClass(int index) {
    long bytes = (long) classes.get(Math.min(index, classes.size() - 1)).bytes();
    String size =
        bytes % 1_000_000 == 0
            ? bytes / 1_000_000 + "mb"
            : bytes % 1000 == 0 ? bytes / 1000 + "kb" : bytes + "b";
    return (index < classes.size() ? "fct_to_" : "fct_over_") + size;
  }
}
