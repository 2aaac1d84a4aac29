package dev.sojourn.loadgen;

import dev.sojourn.formats.packet.Address;
import dev.sojourn.formats.packet.IpProtocols;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.formats.packet.PacketRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link PacketFilter} made ready to test records. */
final class PacketMatcher implements Predicate<PacketRecord> {
  private static final Pattern PREFIX = Pattern.compile("([^/]+)(?:/(\\d{1,3}))?");

  private final List<Predicate<PacketEndpoints>> ofEnds = new ArrayList<>();
  private final PacketRecord.@Nullable Way way;

  PacketMatcher(PacketFilter filter) {
    PacketFilter.Direction direction = filter.direction();
    Predicate<PacketEndpoints> fromSubject = sentBy(filter.address(), filter.port());
    boolean hasSubject = filter.address() != null || filter.port() != null;
    if (hasSubject && direction != null) {
      ofEnds.add(
          ends ->
              fromSubject.test(
                  direction == PacketFilter.Direction.OUTBOUND ? ends : ends.reversed()));
    } else if (hasSubject) {
      Stream.of(sentBy(filter.address(), null), sentBy(null, filter.port()))
          .forEach(test -> ofEnds.add(ends -> test.test(ends) || test.test(ends.reversed())));
    }
    if (Stream.of(
            filter.source(), filter.sourcePort(), filter.destination(), filter.destinationPort())
        .anyMatch(Objects::nonNull)) {
      Predicate<PacketEndpoints> toDestination =
          sentBy(filter.destination(), filter.destinationPort());
      ofEnds.add(
          sentBy(filter.source(), filter.sourcePort())
              .and(ends -> toDestination.test(ends.reversed())));
    }
    String protocol = filter.protocol();
    if (protocol != null) {
      String name = IpProtocols.nameOf(protocol);
      ofEnds.add(ends -> ends.protocol().equals(name));
    }
    way = hasSubject || direction == null ? null : PacketRecord.Way.valueOf(direction.name());
  }

  private static Predicate<PacketEndpoints> sentBy(
      @Nullable String prefix, @Nullable Integer port) {
    Predicate<Address> inside = prefix == null ? unused -> true : within(prefix).orElseThrow();
    return ends -> inside.test(ends.source()) && (port == null || port == ends.sourcePort());
  }

  static Optional<Predicate<Address>> within(String prefix) {
    Matcher parts = PREFIX.matcher(prefix.strip());
    Address network = parts.matches() ? Address.parse(parts.group(1)).orElse(null) : null;
    if (network == null) {
      return Optional.empty();
    }
    int bits =
        parts.group(2) == null
            ? 128
            : Integer.parseInt(parts.group(2)) + (network.isVersion4() ? 96 : 0);
    return bits > 128
        ? Optional.empty()
        : Optional.of(
            address ->
                address.isVersion4() == network.isVersion4()
                    && address.bitsInCommon(network) >= bits);
  }

  /** Returns whether a record lacks what it would have to be judged by. */
  boolean cannotJudge(PacketRecord record) {
    return (!ofEnds.isEmpty() && record.ends() == null)
        || (way != null && record.way() == PacketRecord.Way.UNKNOWN);
  }

  @Override
  public boolean test(PacketRecord record) {
    PacketEndpoints ends = record.ends();
    return (way == null || record.way() == way)
        && (ofEnds.isEmpty()
            || (ends != null && ofEnds.stream().allMatch(test -> test.test(ends))));
  }
}
