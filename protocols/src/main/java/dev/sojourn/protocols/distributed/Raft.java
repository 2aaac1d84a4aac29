package dev.sojourn.protocols.distributed;

import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.protocols.service.Clients;
import dev.sojourn.protocols.service.KeyValueMap;
import dev.sojourn.protocols.service.SequentialModel;
import dev.sojourn.protocols.service.Service;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.List;

/**
 * Raft, as in chapters 3 and 6 of Ongaro's thesis, "Consensus: Bridging Theory and Practice". Every
 * operation goes through the log. It has no snapshots and no changes of membership.
 */
@Kind(name = "raft", summary = "A key-value store that is replicated by Raft, and its clients.")
public record Raft(
    @Setting(
            value = "The servers; every node that is not among client_nodes if not given.",
            orOne = true)
        List<String> nodes,
    @Setting(value = "The clients.", inline = true) Clients clients,
    @Setting(value = "What is replicated.", byDefault = "map") SequentialModel<?> model,
    @Setting(
            value = "The least election timeout; each is drawn from this up to twice this.",
            byDefault = "150ms",
            positive = true)
        Time electionTimeout,
    @Setting(value = "The time between a leader's heartbeats.", byDefault = "50ms", positive = true)
        Time heartbeat,
    @Setting(value = "How long a sync of stable storage takes.", byDefault = "1ms") Time writeTime,
    @Setting(value = "The most entries in one message.", byDefault = "16", min = 1) int batch)
    implements Service, Validated {
  /** Copies its list, so that it cannot change. */
  public Raft {
    nodes = List.copyOf(nodes);
  }

  /** Returns the usual settings, with so many closed-loop clients. */
  public static Raft ofClients(int count) {
    return new Raft(
        List.of(),
        Clients.of(count),
        KeyValueMap.DEFAULT,
        Time.millis(150),
        Time.millis(50),
        Time.millis(1),
        16);
  }

  @Override
  public void validate(Findings findings) {
    if (heartbeat.nanos() >= electionTimeout.nanos()) {
      findings
          .at("heartbeat")
          .error(
              heartbeat
                  + " would let followers time out; make it about a third of election_timeout");
    }
  }

  @Override
  public NodeAgent node() {
    return new RaftServer(this);
  }
}
