package dev.sojourn.loadgen;

import dev.sojourn.formats.Loaded;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Playback;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Validated;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The finite flows that a file lists, each on a connection of its own, timed to their completion.
 * The first is at the flow's start.
 */
@Kind(
    name = "flow-list",
    summary =
        "The finite flows of a flow log or a connection matrix, with their completion times by"
            + " size.")
public record FlowListLoad(
    @Setting("From Zeek, nfdump, htsim or HPCC, or a table of times and sizes.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting("The nodes that the file's numbers 0, 1 and so on stand for.") List<String> nodes,
    @Setting("The address or prefix that is at 'from'; whoever began a connection if not given.")
        @Nullable String fromAddress,
    @Setting(
            value =
                "Whether times are a simulator's file's own, and do not count from its first flow.",
            byDefault = "false")
        boolean keepOffset,
    @Setting(CompletionTimes.CLASSES) List<Size> classes,
    @Setting(value = TransferSizes.MTU, byDefault = "1460B") Size mtu,
    @Setting(value = "How it is played.", inline = true) Playback playback,
    Memo memo)
    implements Load, Validated {

  /** Ignores the {@link Memo} given and makes a fresh one, so start from {@link #of}. */
  public FlowListLoad {
    nodes = List.copyOf(nodes);
    classes = CompletionTimes.orUsual(classes);
    memo = new Memo();
  }

  /** Returns a load of all the file's flows, as they are. */
  public static FlowListLoad of(Path file) {
    return new FlowListLoad(
        file,
        FileHints.NONE,
        List.of(),
        null,
        false,
        List.of(),
        Size.bytes(1460),
        Playback.AS_RECORDED,
        new Memo());
  }

  private Loaded<FlowSchedule> loaded() {
    return memo.get(() -> Loaded.from(file, hints, input -> new FlowSchedule(this, input)));
  }

  @Override
  public void validate(Findings findings) {
    TransferSizes.checkMtu(mtu, findings);
    CompletionTimes.check(classes, findings);
    PacketFilter.checkPrefix(fromAddress, findings.at("from_address"));
    if (findings.at("from_address").isSound()) {
      Loaded.checked(this::loaded, findings)
          .ifPresent(schedule -> findings.note(schedule.summary()));
    }
  }

  @Override
  public boolean opensLanes() {
    return true;
  }

  @Override
  public List<Pair> pairs() {
    return loaded().content().pairs();
  }

  @Override
  public void start(LoadContext context) {
    new FlowListReplay(this, loaded().content(), context).start();
  }
}
