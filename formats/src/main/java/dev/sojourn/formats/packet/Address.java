package dev.sojourn.formats.packet;

import com.google.common.net.InetAddresses;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An IPv6 address, or an IPv4 address mapped into one. No name is ever looked up. */
public record Address(long high, long low) {
  private static final long MAPPED = 0xffffL << 32;
  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<=^|\\.)0{1,2}(?=\\d+(\\.|$))");

  static Address ofVersion4(int bits) {
    return new Address(0, MAPPED | Integer.toUnsignedLong(bits));
  }

  /** Accepts IPv4 octets padded with zeros, as some logs write them, and takes them as decimal. */
  public static Optional<Address> parse(String text) {
    String literal =
        text.contains(".0") || text.startsWith("0")
            ? LEADING_ZEROS.matcher(text).replaceAll("")
            : text;
    // A zone such as %eth0 would be looked up among this machine's interfaces.
    if (literal.contains("%") || !InetAddresses.isInetAddress(literal)) {
      return Optional.empty();
    }
    ByteBuffer bits = ByteBuffer.wrap(InetAddresses.forString(literal).getAddress());
    return Optional.of(
        bits.capacity() == Integer.BYTES
            ? ofVersion4(bits.getInt())
            : new Address(bits.getLong(), bits.getLong()));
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
      return InetAddresses.toAddrString(InetAddresses.fromInteger((int) low));
    }
    // Names in results rely on shortening the first run of zeros, where Guava takes the longest.
    return IntStream.range(0, 8)
        .mapToObj(i -> Long.toHexString((i < 4 ? high : low) >>> (48 - 16 * (i % 4)) & 0xffff))
        .collect(Collectors.joining(":"))
        .replaceFirst("(^|:)0(:0)+(:|$)", "::");
  }
}
