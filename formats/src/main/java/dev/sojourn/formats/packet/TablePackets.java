package dev.sojourn.formats.packet;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.AmountColumn;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads packets or video frames from a table, such as a trace or Wireshark's CSV export. */
final class TablePackets implements PacketReader {
  private static final Pattern FRAME_TYPE = Pattern.compile("(?i)I|H|IDR");

  private final Table table;
  private final AmountColumn times;
  private final AmountColumn sizes;
  private final boolean areGaps;
  private final OptionalInt frameType;
  private final List<List<Integer>> endColumns;
  private boolean isVideo;
  private long now = -1;

  private TablePackets(Table table, Format format, boolean wantsEnds) {
    this.table = table;
    Columns columns = new Columns(table);
    areGaps = columns.has(Role.GAP) && !columns.name(Role.TIME);
    Role time = areGaps ? Role.GAP : Role.TIME;
    columns.require(layoutOf(format, table), time, Role.SIZE);
    times = columns.amounts(time);
    sizes = columns.amounts(Role.SIZE);
    frameType = columns.find(Role.FRAME_TYPE);
    isVideo = format == Format.MOVIETRACE || format == Format.UDP_TRACE || format == Format.EVALVID;
    // Look these columns up even if they are not wanted, so that the reported assumptions are
    // always the same.
    List<List<Integer>> ends =
        Stream.of(Role.FROM, Role.FROM_PORT, Role.TO, Role.TO_PORT, Role.PROTOCOL)
            .map(columns::findAll)
            .toList();
    endColumns = wantsEnds ? ends : List.of();
  }

  static PacketReader open(Input input, Format format, boolean wantsEnds) {
    Table table = Table.open(input);
    try {
      return new TablePackets(table, format, wantsEnds);
    } catch (RuntimeException failure) {
      table.close();
      throw failure;
    }
  }

  private static String layoutOf(Format format, Table table) {
    return switch (format) {
      case NUMBERED_PACKETS ->
          table.showsFraction(1) ? "skip time:s size:B" : "skip time:us size:B";
      case MOVIETRACE ->
          "skip time:ms frame_type size:B" + " skip".repeat(Math.max(0, table.width() - 4));
      case UDP_TRACE -> "skip frame_type time:ms size:B";
      case EVALVID -> "skip frame_type size:B skip time:s";
      default -> "time:s size:B";
    };
  }

  @Override
  public @Nullable PacketRecord next() {
    if (!table.next()) {
      return null;
    }
    table.requireUsualWidth();
    isVideo =
        isVideo
            || (now < 0
                && frameType.isPresent()
                && FRAME_TYPE.matcher(table.cell(frameType.getAsInt())).matches());
    long nanos = areGaps ? afterGap(times.nanos()) : times.nanosSinceFirst();
    now = Math.max(0, nanos);
    return new PacketRecord(
        nanos, sizes.bytes(), endColumns.isEmpty() ? null : ends(), PacketRecord.Way.UNKNOWN);
  }

  /** A gap is the time since the previous row, so the first row's gap is ignored. */
  private long afterGap(long gap) {
    if (now > Long.MAX_VALUE / 2 - gap) {
      throw table.problem("its gaps add up to over 146 years; check their unit");
    }
    return now < 0 ? 0 : now + gap;
  }

  private @Nullable PacketEndpoints ends() {
    Optional<Address> source = Address.parse(cell(0));
    Optional<Address> destination = Address.parse(cell(2));
    return source.isEmpty() || destination.isEmpty()
        ? null
        : new PacketEndpoints(
            IpProtocols.nameOf(cell(4)),
            source.get(),
            port(cell(1)),
            destination.get(),
            port(cell(3)));
  }

  /** tshark has a column of ports for TCP and one for UDP, and fills one. */
  private String cell(int end) {
    return endColumns.get(end).stream()
        .map(table::cell)
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static int port(String cell) {
    return cell.matches("\\d{1,5}") ? Integer.parseInt(cell) : -1;
  }

  @Override
  public boolean isVideo() {
    return isVideo;
  }

  @Override
  public void close() {
    table.close();
  }
}
