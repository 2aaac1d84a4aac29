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
import java.util.function.DoubleConsumer;

/** Poisson arrivals of finite flows, each on a connection of its own, timed to their completion. */
@Kind(
    name = "flows",
    summary = "Poisson arrivals of finite flows, with their completion times by size.")
public record FlowsLoad(
    @Setting("How many bits a second they offer; or, in pps, how many arrive a second.") Rate rate,
    @Setting(value = "How big a flow is.", positive = true) Distribution<Size> size,
    @Setting(CompletionTimes.CLASSES) List<Size> classes,
    @Setting(value = TransferSizes.MTU, byDefault = "1460B") Size mtu)
    implements Load, Validated {
  /** With no classes, parts flows at 100 kB and 10 MB. */
  public FlowsLoad {
    classes = CompletionTimes.orUsual(classes);
  }

  @Override
  public void validate(Findings findings) {
    TransferSizes.checkMtu(mtu, findings);
    CompletionTimes.check(classes, findings);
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
    CompletionTimes times = new CompletionTimes(classes, context);
    Gaps gaps = Gaps.exponential(rate, size, context.random("gaps"));
    RandomStream sizes = context.random("sizes");
    context.repeat(
        gaps.first(),
        () -> {
          long bytes = TransferSizes.draw(size, sizes);
          if (context.countOne()) {
            launch(bytes, times.begin(bytes), context);
          }
          return gaps.after(0);
        });
  }

  private void launch(long bytes, DoubleConsumer stopWatch, LoadContext context) {
    Lane lane = context.openLane();
    lane.transfer(
        bytes,
        (int) mtu.bytes(),
        isWhole -> {
          lane.close();
          if (isWhole) {
            stopWatch.accept(lane.idleNanos(bytes, (int) mtu.bytes()));
          }
        });
  }
}
