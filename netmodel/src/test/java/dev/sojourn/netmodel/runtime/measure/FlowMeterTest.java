package dev.sojourn.netmodel.runtime.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.runtime.packet.FlowMessage;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlowMeterTest {
  private final FlowMeter meter = new FlowMeter(null);

  @Test
  void aMessageCountsOnceHoweverOftenItIsDelivered() {
    FlowMessage first = meter.make(0, 100);
    FlowMessage second = meter.make(10, 100);
    meter.delivered(second, 15);
    meter.delivered(first, 20);
    meter.delivered(first, 30);

    FlowReading reading = meter.read();
    assertThat(List.of(reading.delivered(), reading.duplicates(), reading.reordered()))
        .containsExactly(2L, 1L, 1L);
    assertThat(reading.delays().sum()).isEqualTo(5 + 20);
  }

  @Test
  void aDeliveryTakesBackADrop() {
    FlowMessage message = meter.make(0, 100);
    meter.dropped(message, 5);
    meter.delivered(message, 9);
    assertThat(meter.read().dropped()).isZero();
    assertThat(meter.progress().outstanding()).isZero();
  }

  @Test
  void aMessageFromTheWarmupAddsToGoodputButNotToDelay() {
    FlowMessage early = meter.make(0, 100);
    meter.reset(10);
    meter.delivered(early, 20);
    assertThat(meter.read().payloadBytes()).isEqualTo(100);
    assertThat(meter.read().delivered()).isZero();
  }
}
