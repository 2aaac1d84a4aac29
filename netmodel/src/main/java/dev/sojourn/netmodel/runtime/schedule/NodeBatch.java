package dev.sojourn.netmodel.runtime.schedule;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Event;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.runtime.link.Link;
import dev.sojourn.netmodel.runtime.node.Node;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.TieOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The packets on their way to one switch. When the first arrives, the switch forwards all that no
 * other packet can still get in front of. Its ports are then fetched into the cache once for many
 * packets.
 */
final class NodeBatch {
  // A packet's sort key holds its time from now, then its input, and then its place in the arrays.
  static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;

  private static final int FULLEST_WORTH_INSERTING = 32;

  // What batching saves or costs, as in ArrivalBatch.
  private static final long SAVED_BY_A_PACKET = 4;
  private static final int COST_OF_AN_EVENT = 12;
  private static final int FIRST_CREDIT = 256;
  private static final int MOST_CREDIT = 1 << 15;

  private final Lookahead lookahead;
  private final Simulation simulation;
  private final Node node;

  /** In the order of their indexes. */
  private final Link[] inputs;

  private final Link[] outputs;
  private final int[] ranks;
  private final boolean countsCrossings;
  private final long noticeNanos;
  private final Timer firstArrives;
  private final Arrival event = new Arrival();

  /** Packets that arrive up to this time do so as events of their own. */
  private long batchesAfter;

  private long credit = FIRST_CREDIT;

  // Those that wait, in the order that they were sent.
  private Packet[] packets = new Packet[8];
  private long[] arrivals = new long[8];
  private int[] sources = new int[8];
  private int count;
  private long earliest = Long.MAX_VALUE;
  private long[] keys = new long[8];
  private long[] sorted = new long[8];
  private int[] buckets = new int[16];

  /** Takes the least delay of the node's links, in either direction. */
  NodeBatch(
      Lookahead lookahead, Node node, List<Link> inputs, List<Link> outputs, long leastDelay) {
    this.lookahead = lookahead;
    this.simulation = lookahead.simulation;
    this.node = node;
    this.inputs = inputs.toArray(Link[]::new);
    this.outputs = outputs.toArray(Link[]::new);
    ranks = inputs.stream().mapToInt(link -> TieOrder.arrivalOn(link.index)).toArray();
    countsCrossings = inputs.stream().anyMatch(Link::hasFaults);
    noticeNanos = Math.min(leastDelay, MASK);
    batchesAfter =
        Math.max(simulation.now(), inputs.stream().mapToLong(Link::lastArrival).max().orElse(0));
    firstArrives = simulation.timer(node.name(), TieOrder.ARRIVAL_BATCH, this::handOver);
  }

  /** Takes the input's place among its own. Returns false if the packet must be an event. */
  boolean add(int input, Packet packet, long start, long arrival) {
    if (arrival <= batchesAfter || arrival >= lookahead.stretchEnd) {
      return false;
    }
    if (count == packets.length) {
      grow();
    }
    packet.since = start;
    packets[count] = packet;
    arrivals[count] = arrival;
    sources[count++] = input;
    if (arrival < earliest) {
      earliest = arrival;
      firstArrives.startAt(arrival);
    }
    return true;
  }

  private void grow() {
    packets = Arrays.copyOf(packets, 2 * count);
    arrivals = Arrays.copyOf(arrivals, 2 * count);
    sources = Arrays.copyOf(sources, 2 * count);
    keys = new long[2 * count];
    sorted = new long[2 * count];
    buckets = new int[4 * count];
  }

  private void handOver() {
    if (credit < 0 || count > MASK) {
      backOff();
      return;
    }
    long now = simulation.now();
    long knownUntil =
        now + Math.min(noticeNanos, Math.min(lookahead.readAt, lookahead.stretchEnd) - now);
    int known = 0;
    for (int i = 0; i < count; i++) {
      keys[known] = ((arrivals[i] - now) << BITS | sources[i]) << BITS | i;
      known += arrivals[i] < knownUntil ? 1 : 0;
    }
    fetch(known);
    sort(known, Math.max(1, knownUntil - now));
    for (int i = 0; i < known; i++) {
      forward((int) sorted[i] & MASK);
    }
    keepFrom(knownUntil);
    for (Link output : outputs) {
      output.catchUp(knownUntil - 1);
      output.resumeUnlessCaughtUpBy(earliest);
    }
    credit =
        Math.min(
            MOST_CREDIT,
            credit + known * SAVED_BY_A_PACKET - COST_OF_AN_EVENT - (count + outputs.length) / 2);
  }

  /** Looking at all the packets first lets their cache misses overlap. */
  private void fetch(int known) {
    for (int i = 0; i < known; i++) {
      Packet packet = packets[(int) keys[i] & MASK];
      if (packet.destination == node.index || packet.isQueued) {
        throw new IllegalStateException(packet + " is not passing through " + node.name());
      }
    }
  }

  /** A counting sort by time leaves the keys nearly sorted, with few mispredicted branches. */
  private void sort(int known, long span) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(known);
    int shift = 2 * BITS + Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span - 1) - bits);
    Arrays.fill(buckets, 0, 1 << bits, 0);
    int fullest = 0;
    for (int i = 0; i < known; i++) {
      fullest = Math.max(fullest, ++buckets[(int) (keys[i] >>> shift)]);
    }
    for (int bucket = 1; bucket < 1 << bits; bucket++) {
      buckets[bucket] += buckets[bucket - 1];
    }
    for (int i = known - 1; i >= 0; i--) {
      sorted[--buckets[(int) (keys[i] >>> shift)]] = keys[i];
    }
    if (fullest > FULLEST_WORTH_INSERTING) {
      Arrays.sort(sorted, 0, known);
      return;
    }
    for (int i = 1; i < known; i++) {
      long key = sorted[i];
      int place = i;
      for (; place > 0 && sorted[place - 1] > key; place--) {
        sorted[place] = sorted[place - 1];
      }
      sorted[place] = key;
    }
  }

  private void forward(int place) {
    if (countsCrossings) {
      inputs[sources[place]].countCrossed();
    }
    event.packet = packets[place];
    int before = node.early.begin(ranks[sources[place]]);
    simulation.runAhead(event, arrivals[place]);
    node.early.end(before);
  }

  private void keepFrom(long time) {
    int kept = 0;
    earliest = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      // Without a branch, which would be mispredicted for every other packet.
      long arrival = arrivals[i];
      long isGone = (arrival - time) >> 63;
      packets[kept] = packets[i];
      arrivals[kept] = arrival;
      sources[kept] = sources[i];
      kept += 1 + (int) isGone;
      earliest = Math.min(earliest, arrival | isGone >>> 1);
    }
    count = kept;
    if (count > 0) {
      firstArrives.startAt(earliest);
    }
  }

  /** Backs off exponentially: it batches again once the run is twice as old. */
  private void backOff() {
    long last = Arrays.stream(arrivals, 0, count).max().orElseThrow();
    batchesAfter = last + Math.min(last, Long.MAX_VALUE - last);
    credit = FIRST_CREDIT;
    scheduleAllInOrder();
  }

  /** Makes each packet that waits here an event of its own. */
  void scheduleAllInOrder() {
    firstArrives.cancel();
    Arrays.stream(outputs).forEach(Link::resumeInOrder);
    for (int i = 0; i < count; i++) {
      lookahead.inOrder.schedule(inputs[sources[i]], packets[i], packets[i].since, arrivals[i]);
    }
    count = 0;
    earliest = Long.MAX_VALUE;
  }

  /** An event of one known class, which the JIT compiler calls directly. */
  private final class Arrival extends Event {
    private @Nullable Packet packet;

    @Override
    protected void happen() {
      node.forward(requireNonNull(packet));
    }

    @Override
    public String toString() {
      return String.valueOf(packet);
    }
  }
}
