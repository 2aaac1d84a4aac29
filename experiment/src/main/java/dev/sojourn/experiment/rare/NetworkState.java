package dev.sojourn.experiment.rare;

import dev.sojourn.stats.tilt.Law;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The whole state of a {@link Subnetwork}, with the likelihood ratio of the path that led to it.
 * Its links follow the rules of the ordinary simulator's FifoLink, to the nanosecond. It rests
 * whenever a message for the target is about to be made.
 */
final class NetworkState {
  /** Hears of the target's drops. */
  interface Drops {
    void dropped(NetworkState state, int flow, boolean isOverPacketLimit);
  }

  // A packet's label holds its flow, then its hop, and then whether it is the tagged one.
  private static final int HOP = 1 << 8;
  private static final int TAGGED = 1 << 30;

  double now;

  /** Leaves out the gaps and phases that are under way. */
  double logWeight;

  // When the target sends the tagged packet. It ends at once if the packet is dropped.
  double tagStart = Double.POSITIVE_INFINITY;
  double tagEnd = Double.POSITIVE_INFINITY;

  /** The highest level of the queue's work that this path has reached. */
  int level;

  // Of the latest message for the target.
  int flow;
  int bytes;

  private final Subnetwork network;
  private final SourceState[] sources;
  private final PacketRing[] waiting;
  private final PacketRing[] pipes;
  private final Law.Draw size;

  // By link. Its busy period is timed as a whole, so that fractions of nanoseconds carry forward.
  private final double[] busyUntil;
  private final double[] periodStart;
  private final double[] periodBytes;
  private final double[] comingBytes;
  private long messages;

  // Of the packet that will hold up the target longest: its time to send, and about when that ends.
  private double sending;
  private double sendingEnd;

  NetworkState(Subnetwork network, List<TiltedLoad.Draws> plain, RandomGenerator random) {
    this.network = network;
    size = new Law.Draw();
    sources = new SourceState[plain.size()];
    for (int i = 0; i < sources.length; i++) {
      sources[i] =
          new SourceState(
              network.flows.get(i), plain.get(i), network.leads[network.paths[i][0]], random);
      sources[i].order = messages++;
    }
    int links = network.links.size();
    waiting = Stream.generate(PacketRing::new).limit(links).toArray(PacketRing[]::new);
    pipes = Stream.generate(PacketRing::new).limit(network.pipes.size()).toArray(PacketRing[]::new);
    busyUntil = new double[links];
    periodStart = new double[links];
    periodBytes = new double[links];
    comingBytes = new double[links];
  }

  NetworkState(NetworkState other) {
    network = other.network;
    size = other.size;
    sources = new SourceState[other.sources.length];
    Arrays.setAll(sources, i -> new SourceState(other.sources[i]));
    waiting = new PacketRing[other.waiting.length];
    Arrays.setAll(waiting, i -> new PacketRing(other.waiting[i]));
    pipes = new PacketRing[other.pipes.length];
    Arrays.setAll(pipes, i -> new PacketRing(other.pipes[i]));
    busyUntil = other.busyUntil.clone();
    periodStart = other.periodStart.clone();
    periodBytes = other.periodBytes.clone();
    comingBytes = other.comingBytes.clone();
    messages = other.messages;
    now = other.now;
    logWeight = other.logWeight;

    level = other.level;
    sending = other.sending;
    sendingEnd = other.sendingEnd;
    flow = other.flow;
  }

  double lastStart() {
    return Arrays.stream(sources).mapToDouble(source -> source.due).max().orElseThrow();
  }

  /**
   * Runs until a message for the target is about to be made, and returns how many events it took.
   */
  int advance(Drops drops, RandomGenerator random) {
    for (int events = 1; ; events++) {
      flow = 0;
      for (int i = 1; i < sources.length; i++) {
        if (sources[i].due < sources[flow].due
            || (sources[i].due == sources[flow].due && sources[i].order < sources[flow].order)) {
          flow = i;
        }
      }
      SourceState source = sources[flow];
      for (int pipe; (pipe = firstPipe()) >= 0 && pipes[pipe].firstTime() <= source.due; events++) {
        now = pipes[pipe].firstTime();
        int label = pipes[pipe].firstLabel();
        arrive(pipes[pipe].remove(), label, drops);
      }
      now = source.due;
      logWeight += source.step(random);
      if (source.hasMessage && network.reachesTarget[flow]) {
        return events;
      } else if (source.hasMessage) {
        draw(random);
        send(false, drops);
      }
    }
  }

  private int firstPipe() {
    int first = pipes.length == 0 ? -1 : 0;
    for (int i = 1; i < pipes.length; i++) {
      first = pipes[i].firstTime() < pipes[first].firstTime() ? i : first;
    }
    return first;
  }

  /** Draws the size of the message that is about to be made. */
  void draw(RandomGenerator random) {
    logWeight += sources[flow].send(size, random);
    sources[flow].order = messages++;
    bytes = sources[flow].bytes;
  }

  void send(boolean isTagged, Drops drops) {
    for (int link : network.paths[flow]) {
      comingBytes[link] += bytes;
    }

    arrive(bytes, flow | (isTagged ? TAGGED : 0), drops);
  }

  private void arrive(int length, int label, Drops drops) {
    int owner = label % HOP;
    int hop = (label & ~TAGGED) / HOP;
    int[] path = network.paths[owner];
    int link = path[hop];
    PacketRing queue = waiting[link];
    while (queue.firstTime() <= now) {
      queue.remove();
    }
    boolean mustWait = queue.count > 0 || busyUntil[link] - now > 1;
    boolean isOverPacketLimit = queue.count >= network.packetLimits[link];
    if (mustWait && (isOverPacketLimit || queue.bytes + length > network.byteLimits[link])) {
      for (int rest = hop; rest < path.length; rest++) {
        comingBytes[path[rest]] -= length;
      }

      tagEnd = label >= TAGGED ? now : tagEnd;
      if (link == network.target) {
        drops.dropped(this, owner, isOverPacketLimit);
      }
      return;
    }
    if (now > busyUntil[link]) {
      periodStart[link] = now;
      periodBytes[link] = 0;
    }
    double start = Math.max(now, busyUntil[link]);
    periodBytes[link] += length;
    comingBytes[link] -= length;
    busyUntil[link] =
        periodStart[link] + Math.floor(periodBytes[link] * network.nanosPerByte[link] + 0.5);
    if (mustWait) {
      queue.add(start, length, 0);
    }
    if (hop + 1 < path.length) {
      int pipe = network.pipesOfPaths[owner][hop];
      pipes[pipe].add(busyUntil[link] + network.pipes.get(pipe).delay(), length, label + HOP);
    } else if (link == network.target) {

      tagStart = label >= TAGGED ? start : tagStart;
      tagEnd = label >= TAGGED ? busyUntil[link] : tagEnd;
    }
  }

  /** Returns the nanoseconds that a link needs for what it holds and what has been made for it. */
  double work(int link) {
    return Math.max(0, busyUntil[link] - now) + comingBytes[link] * network.nanosPerByte[link];
  }

  /** Returns about how long the message just drawn will take to leave the target. */
  double journey() {
    double time = 0;
    for (int link : network.paths[flow]) {
      time = Math.max(time, work(link)) + bytes * network.nanosPerByte[link];
    }
    return time;
  }

  /** Takes the message just drawn into account for {@link #longestSending}. */
  void noteSending() {
    double time = bytes * network.nanosPerByte[network.target];
    if (time > longestSending()) {
      sending = time;
      sendingEnd = now + journey();
    }
  }

  /** Returns the longest time that the target still needs for any one packet. */
  double longestSending() {
    return Math.min(work(network.target), Math.min(sending, sendingEnd - now));
  }

  /** Draws everything that is under way again, and from now on, from other laws. */
  void redraw(List<TiltedLoad.Draws> draws, RandomGenerator random) {
    for (int i = 0; i < sources.length; i++) {
      logWeight += sources[i].redraw(now, draws.get(i), random);
    }
  }

  double weight() {
    double sum = logWeight;
    for (SourceState source : sources) {
      sum += source.logRatio(now);
    }
    return StrictMath.exp(sum);
  }

  /** Returns the logarithm of the weight times what the sources' states are worth. */
  double balance() {
    double sum = logWeight;
    for (SourceState source : sources) {
      sum += source.balance(now);
    }
    return sum;
  }

  /** Makes now the time 0, so that doubles keep their fractions of a nanosecond. */
  void restartClock() {
    Arrays.stream(sources).forEach(source -> source.shift(now));
    Stream.of(waiting, pipes).flatMap(Arrays::stream).forEach(ring -> ring.shift(now));
    Arrays.setAll(busyUntil, link -> busyUntil[link] - now);
    Arrays.setAll(periodStart, link -> periodStart[link] - now);
    now = 0;
  }
}
