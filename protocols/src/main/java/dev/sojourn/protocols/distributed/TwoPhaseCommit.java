package dev.sojourn.protocols.distributed;

import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.protocols.kit.Invariant;
import dev.sojourn.protocols.kit.Role;
import dev.sojourn.protocols.service.Clients;
import dev.sojourn.protocols.service.SequentialModel;
import dev.sojourn.protocols.service.Service;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two-phase commit of one transaction at a time. A client's operation is a transaction, and its
 * result is "commit" or "abort".
 */
@Kind(
    name = "two-phase-commit",
    summary = "A coordinator commits transactions at all participants or at none.")
public record TwoPhaseCommit(
    @Setting(
            value =
                "The coordinator, and then the participants; every node that is not among"
                    + " client_nodes if not given.")
        List<String> nodes,
    @Setting(value = "The clients.", inline = true) Clients clients,
    @Setting(value = "The chance that a participant votes no.", byDefault = "0")
        Probability refusals,
    @Setting(
            value = "How long the coordinator waits for votes, and a participant for the decision.",
            byDefault = "100ms",
            positive = true)
        Time timeout,
    @Setting(value = "How long a sync of stable storage takes.", byDefault = "1ms") Time writeTime)
    implements Service {
  static final String PARTICIPANTS = "participants";

  /** Copies its list, so that it cannot change. */
  public TwoPhaseCommit {
    nodes = List.copyOf(nodes);
  }

  /** Returns the usual settings, with so many closed-loop clients. */
  public static TwoPhaseCommit ofClients(int count) {
    return new TwoPhaseCommit(
        List.of(), Clients.of(count), Probability.percent(0), Time.millis(100), Time.millis(1));
  }

  @Override
  public List<Role> rolesAmong(List<String> all) {
    return roles(all, this, () -> new Participant(this));
  }

  /** Returns the roles with machines of one's own: the first node coordinates. */
  public static List<Role> roles(
      List<String> nodes, NodeProtocol coordinator, NodeProtocol participant) {
    return List.of(
        new Role(Role.SERVERS, nodes.subList(0, 1), coordinator),
        new Role(PARTICIPANTS, nodes.subList(1, nodes.size()), participant));
  }

  @Override
  public NodeAgent node() {
    return new Coordinator(this);
  }

  @Override
  public @Nullable SequentialModel<?> model() {
    return null;
  }

  @Override
  public List<Invariant> invariants() {
    return List.of(new Atomicity());
  }
}
