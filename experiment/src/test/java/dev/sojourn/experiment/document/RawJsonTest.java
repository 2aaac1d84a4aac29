package dev.sojourn.experiment.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RawJsonTest {
  @Test
  void numbersAreRoundedAsBigDecimalRoundsThem() {
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 20_000; i++) {
      float value = (float) Math.pow(10, random.nextDouble(-9, 17));
      int digits = random.nextInt(3, 7);
      String json = RawJson.of(new float[] {value}, digits).toString();
      assertThat(new BigDecimal(json.substring(1, json.length() - 1)))
          .as("%s to %d digits", value, digits)
          .isEqualByComparingTo(new BigDecimal(value, new MathContext(digits)));
    }
  }

  @Test
  void whatIsNoNumberIsNullAndTextIsQuoted() {
    assertThat(RawJson.of(new float[] {0, Float.NaN, -2.5f, 0.99999f}, 3).toString())
        .isEqualTo("[0,null,-2.5,1]");
    JsonRows rows = new JsonRows();
    List.of("a\"b", "\n", "\\", "<é", "").forEach(text -> rows.begin(7).add(text).add(-1));
    assertThat(rows.finish().toString())
        .isEqualTo(
            "[[7,'a\\'b',-1],[7,'\\n',-1],[7,'\\\\',-1],[7,'\\u003Cé',-1],[7,'',-1]]"
                .replace('\'', '"'));
    assertThat(new JsonRows().finish().toString()).isEqualTo("[]");
  }
}
