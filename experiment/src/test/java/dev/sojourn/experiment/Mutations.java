package dev.sojourn.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Damaged copies of a file, the same ones for the same seed. */
final class Mutations {
  private static final List<String> ODD_WORDS =
      List.of(
          "",
          "0",
          "-1",
          "2147483647",
          "4294967296",
          "9223372036854775807",
          "1e999999999",
          "1e-999999999",
          "1e300",
          "1e-300",
          "NaN",
          "null",
          "[]",
          "{}",
          "\"",
          "é",
          "\0",
          "[".repeat(5000),
          "9".repeat(400));

  private final byte[] original;
  private final SplittableRandom random;

  Mutations(byte[] original, long seed) {
    this.original = original;
    this.random = new SplittableRandom(seed);
  }

  byte[] next() {
    byte[] copy = once(original);
    return random.nextInt(4) == 0 && copy.length > 0 ? once(copy) : copy;
  }

  private byte[] once(byte[] bytes) {
    int at = random.nextInt(bytes.length);
    int end = Math.min(bytes.length, at + 1 + random.nextInt(1 << random.nextInt(7)));
    return switch (random.nextInt(10)) {
      case 0 -> Arrays.copyOf(bytes, at);
      case 1 -> splice(bytes, at, end, new byte[0]);
      case 2 -> splice(bytes, at, at, Arrays.copyOfRange(bytes, at, end));
      case 3 ->
          splice(bytes, at, at + 1, new byte[] {(byte) (bytes[at] ^ (1 << random.nextInt(8)))});
      case 4 -> splice(bytes, at, at + 1, new byte[] {bytes[random.nextInt(bytes.length)]});
      case 5 -> withExtremeField(bytes, at & ~1);
      default -> withOddWord(bytes, at);
    };
  }

  private byte[] withExtremeField(byte[] bytes, int at) {
    byte[] copy = bytes.clone();
    Arrays.fill(
        copy,
        at,
        Math.min(copy.length, at + (2 << random.nextInt(2))),
        (byte) new int[] {0, 0x7f, 0xff}[random.nextInt(3)]);
    return copy;
  }

  private byte[] withOddWord(byte[] bytes, int at) {
    Matcher word =
        Pattern.compile(random.nextInt(3) == 0 ? "\\w+" : "\\d[\\d.]*")
            .matcher(new String(bytes, StandardCharsets.ISO_8859_1));
    return word.find(at) || word.find(0)
        ? splice(
            bytes,
            word.start(),
            word.end(),
            ODD_WORDS.get(random.nextInt(ODD_WORDS.size())).getBytes(UTF_8))
        : bytes;
  }

  private static byte[] splice(byte[] bytes, int from, int to, byte[] inserted) {
    return ByteBuffer.allocate(bytes.length - (to - from) + inserted.length)
        .put(bytes, 0, from)
        .put(inserted)
        .put(bytes, to, bytes.length - to)
        .array();
  }
}
