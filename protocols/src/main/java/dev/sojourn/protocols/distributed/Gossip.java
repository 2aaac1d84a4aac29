package dev.sojourn.protocols.distributed;

import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.protocols.kit.DistributedProtocol;
import dev.sojourn.protocols.kit.Invariant;
import dev.sojourn.protocols.kit.Liveness;
import dev.sojourn.protocols.kit.Snapshot;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Epidemic spreading. The first node publishes rumours, each of which replaces the one before. */
@Kind(
    name = "gossip",
    summary = "Nodes pass the newest rumour to peers chosen at random, in rounds.")
public record Gossip(
    @Setting(value = "Where it runs, with the publisher first; every node if not given.")
        List<String> nodes,
    @Setting(
            value = "Whether a node tells the peers that it calls, asks them, or both.",
            byDefault = "push")
        Mode mode,
    @Setting(
            value = "How many peers a node calls in a round.",
            byDefault = "1",
            min = 1,
            max = 1000)
        int fanout,
    @Setting(value = "The length of a round.", byDefault = "100ms", positive = true) Time round,
    @Setting(value = "How many rumours are published.", byDefault = "1", min = 1, max = 1_000_000)
        int rumours,
    @Setting(value = "The time from one rumour to the next.", byDefault = "1s", positive = true)
        Time every)
    implements DistributedProtocol {
  /** Which way a rumour goes in a call. */
  public enum Mode {
    PUSH,
    PULL,
    PUSH_PULL
  }

  /** Copies its list, so that it cannot change. */
  public Gossip {
    nodes = List.copyOf(nodes);
  }

  /** Returns the usual settings, with one rumour. */
  public static Gossip of(Mode mode) {
    return new Gossip(List.of(), mode, 1, Time.millis(100), 1, Time.seconds(1));
  }

  @Override
  public NodeAgent node() {
    return new GossipNode(this);
  }

  @Override
  public List<Invariant> invariants() {
    return List.of(new OneTextForEachVersion(), new AllHear(this));
  }

  private record OneTextForEachVersion() implements Invariant {
    @Override
    public void check(Snapshot network) {
      Map<Integer, GossipNode> holders = new HashMap<>();
      for (GossipNode node : network.machines(GossipNode.class)) {
        GossipNode other = holders.putIfAbsent(node.newest().version(), node);
        if (other != null && !other.newest().equals(node.newest())) {
          network.require(
              false,
              network.nodeOf(other)
                  + " and "
                  + network.nodeOf(node)
                  + " have different rumours of version "
                  + node.newest().version());
        }
      }
    }
  }

  private record AllHear(Gossip gossip) implements Liveness {
    /** Once most have heard, a round misses a node with a chance of about 1/e. */
    private static final int ROUNDS = 60;

    @Override
    public Time within() {
      return Time.seconds(gossip.rumours * gossip.every.value() + ROUNDS * gossip.round.value());
    }

    @Override
    public boolean holds(Snapshot network) {
      return network.machines(GossipNode.class).stream()
          .allMatch(node -> node.newest().version() == gossip.rumours);
    }
  }
}
