package dev.sojourn.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacerTest {
  @ParameterizedTest
  @CsvSource({
    "400e9,1500",
    "1.5e6,1500",
    "123456789012,2000000000",
    "0.37,100",
    "3.3e17,2000000000",
    "33333.3333333,9000"
  })
  void spansAddUpToTheExactTotalRoundedOnce(String rate, int mostBytes) {
    Pacer pacer = Pacer.ofBytes(Double.parseDouble(rate));
    SplittableRandom random = new SplittableRandom(1);
    long bytes = 0;
    long nanos = 0;
    for (int i = 0, size = 0; i < 5000; i++) {
      size = random.nextBoolean() ? size : random.nextInt(mostBytes);
      bytes += size;
      nanos += pacer.advance(size);
      BigDecimal exact =
          BigDecimal.valueOf(bytes)
              .multiply(new BigDecimal("8e9"))
              .divide(new BigDecimal(rate), 0, RoundingMode.HALF_UP);
      assertThat(nanos).isEqualTo(exact.longValueExact());
    }
  }

  @Test
  void overflowIsAnError() {
    assertThatThrownBy(() -> Pacer.ofBytes(1).advance(2_000_000_000))
        .hasMessageContaining("292 years");
  }
}
