package dev.sojourn.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({
    "1ns,1",
    "50us,50000",
    "50 µs,50000",
    "50μs,50000",
    "1.5ms,1500000",
    ".5s,500000000",
    "5.s,5000000000",
    "+1E-3 s,1000000",
    "1_000ms,1000000000",
    "2min,120000000000",
    "0.1h,360000000000",
    "010s,10000000000",
    "0.3333333333333s,333333333",
    "20\u00a0ms,20000000"
  })
  void readsTimes(String text, long nanos) {
    assertThat(Time.parse(text).nanos()).isEqualTo(nanos);
  }

  @ParameterizedTest
  @CsvSource({"1500B,1500", "1.5kB,1500", "2 KiB,2048", "1MB,1000000", "1MiB,1048576"})
  void readsSizes(String text, double bytes) {
    assertThat(Size.parse(text).bytes()).isEqualTo(bytes);
  }

  @Test
  void tellsBitsFromPackets() {
    assertThat(Rate.parse("1.5 Mbit/s")).isEqualTo(Rate.bps(1_500_000));
    assertThat(Rate.parse("1e2kbps")).isEqualTo(Rate.mbps(0.1));
    assertThat(Rate.parse("1MB/s")).isEqualTo(Rate.mbps(8));
    assertThat(Rate.parse("2kpps")).isEqualTo(Rate.pps(2000));
    assertThatThrownBy(() -> BitRate.parse("5pps"))
        .hasMessageContaining("not a unit of a bit rate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|needs a unit", "-1ms|negative", "1,5ms|ambiguous", "1 000ms|ambiguous",
            "5MS|did you mean 'ms'",
        "soon|not a time", "0.1ns|resolution", "1e10h|292 years", "1e999999999s|not a time",
            "NaNs|not a time"
      })
  void explainsBadTimes(String text, String cause) {
    assertThatThrownBy(() -> Time.parse(text)).hasMessageContaining(cause);
  }

  @Test
  void refusesUnitsThatCouldMeanTwoThings() {
    assertThatThrownBy(() -> Size.parse("1KB")).hasMessageContainingAll("kB", "KiB");
    assertThatThrownBy(() -> Rate.parse("1MBps")).hasMessageContainingAll("Mbps", "MB/s");
  }

  @Test
  void readsProbabilities() {
    assertThat(Probability.parse("2 %")).isEqualTo(Probability.parse("2e-2"));
    assertThatThrownBy(() -> Probability.parse("2")).hasMessageContaining("did you mean 2%");
    assertThatThrownBy(() -> Probability.parse("101%")).hasMessageContaining("0 to 1");
  }

  @Property(seed = "1", tries = 300)
  void whatIsWrittenReadsBackTheSame(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Time time = new Time(random.nextLong(Long.MAX_VALUE) >> random.nextInt(63));
    Size size = new Size(Math.scalb(random.nextDouble(), random.nextInt(45)));
    Rate rate = Rate.bps(1 + Math.scalb(random.nextDouble(), random.nextInt(45)));
    Probability chance = new Probability(Math.scalb(random.nextDouble(), -random.nextInt(45)));
    assertThat(Time.parse(time.toString())).isEqualTo(time);
    assertThat(Size.parse(size.toString())).isEqualTo(size);
    assertThat(Rate.parse(rate.toString())).isEqualTo(rate);
    assertThat(Probability.parse(chance.toString())).isEqualTo(chance);
  }
}
