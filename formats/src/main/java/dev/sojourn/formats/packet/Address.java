package dev.sojourn.formats.packet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An IPv6 address, or an IPv4 address mapped into one. No name is ever looked up. */
public record Address(long high, long low) {
  private static final long MAPPED = 0xffffL << 32;
  private static final Pattern VERSION_4 =
      Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})");
  private static final Pattern GROUPS =
      Pattern.compile("(\\p{XDigit}{1,4}(:\\p{XDigit}{1,4}){0,7})?");

  static Address ofVersion4(int bits) {
    return new Address(0, MAPPED | Integer.toUnsignedLong(bits));
  }

  public static Optional<Address> parse(String text) {
    Matcher dotted = VERSION_4.matcher(text);
    if (dotted.matches()) {
      int[] parts =
          IntStream.rangeClosed(1, 4).map(i -> Integer.parseInt(dotted.group(i))).toArray();
      return Arrays.stream(parts).allMatch(part -> part < 256)
          ? Optional.of(
              ofVersion4(Arrays.stream(parts).reduce(0, (bits, part) -> bits << 8 | part)))
          : Optional.empty();
    }
    String[] halves = text.split("::", -1);
    if (halves.length > 2
        || !Arrays.stream(halves).allMatch(half -> GROUPS.matcher(half).matches())) {
      return Optional.empty();
    }
    List<String> start = groups(halves[0]);
    List<String> end = halves.length == 2 ? groups(halves[1]) : List.of();
    int left = 8 - start.size() - end.size();
    if (halves.length == 2 ? left < 1 : left != 0) {
      return Optional.empty();
    }
    ByteBuffer bits = ByteBuffer.allocate(16);
    Stream.of(start, Collections.nCopies(left, "0"), end)
        .flatMap(List::stream)
        .forEach(group -> bits.putShort((short) Integer.parseInt(group, 16)));
    return Optional.of(new Address(bits.getLong(0), bits.getLong(8)));
  }

  private static List<String> groups(String half) {
    return half.isEmpty() ? List.of() : List.of(half.split(":", -1));
  }

  public boolean isVersion4() {
    return high == 0 && (low >>> 32) == (MAPPED >>> 32);
  }

  /** Returns how many leading bits, of 128, it shares with another. */
  public int bitsInCommon(Address other) {
    return high != other.high
        ? Long.numberOfLeadingZeros(high ^ other.high)
        : 64 + Long.numberOfLeadingZeros(low ^ other.low);
  }

  @Override
  public String toString() {
    if (isVersion4()) {
      return (low >> 24 & 255)
          + "."
          + (low >> 16 & 255)
          + "."
          + (low >> 8 & 255)
          + "."
          + (low & 255);
    }
    return IntStream.range(0, 8)
        .mapToObj(i -> Long.toHexString((i < 4 ? high : low) >>> (48 - 16 * (i % 4)) & 0xffff))
        .collect(Collectors.joining(":"))
        .replaceFirst("(^|:)0(:0)+(:|$)", "::");
  }
}
