package dev.sojourn.protocols.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.protocols.service.KeyValueMap;
import dev.sojourn.protocols.service.Operation;
import dev.sojourn.protocols.service.Reply;
import dev.sojourn.protocols.service.Request;
import dev.sojourn.protocols.testkit.NodeBench;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Cases of Ongaro's thesis, played out by hand. */
class RaftTest {
  private long operations;

  private void put(NodeBench leader) {
    operations++;
    leader.receive(
        "client",
        new Request(new Operation("client", operations, new KeyValueMap.Put("k", operations), 8)));
  }

  private static RaftServer server(NodeBench node) {
    return node.machine(RaftServer.class);
  }

  @Test
  void aMajorityElects() {
    Map<String, NodeBench> nodes = NodeBench.together(Raft.ofClients(0), "a", "b", "c");
    NodeBench a = nodes.get("a");
    a.expire(RaftServer.Alarm.ELECTION);
    a.exchange("b"); // c hears nothing
    assertThat(a.state()).isEqualTo(RaftServer.State.LEADER);
    assertThat(server(nodes.get("c")).term()).isZero();
  }

  @Test
  void aCrashLosesOnlyWhatWasNotSynced() {
    Map<String, NodeBench> nodes = NodeBench.together(Raft.ofClients(0), "a", "b", "c");
    NodeBench a = nodes.get("a");
    NodeBench b = nodes.get("b");
    a.expire(RaftServer.Alarm.ELECTION);
    a.exchange();
    put(a);
    a.exchange();
    put(a);
    a.passTo("b");
    assertThat(server(b).entries()).hasSize(2);
    assertThat(b.takeSentTo("a")).isEmpty();
    b.restart();
    assertThat(server(b).entries()).hasSize(1);
    assertThat(server(b).term()).isEqualTo(1);
    assertThat(a.takeSentTo("client")).containsExactly(new Reply(1, 0L));
  }

  /** Figure 3.7, which is Figure 8 of the paper. */
  @Test
  void anOldEntryOnAMajorityIsNotCommitted() {
    Map<String, NodeBench> nodes = NodeBench.together(Raft.ofClients(0), "1", "2", "3", "4", "5");
    NodeBench first = nodes.get("1");
    NodeBench fifth = nodes.get("5");
    elect(first, nodes, "2", "3", "4", "5");
    put(first);
    first.exchange("2");
    elect(fifth, nodes, "3", "4");
    put(fifth);
    fifth.finishSyncs();
    first.restart();
    elect(first, nodes, "2", "3");
    assertThat(server(nodes.get("3")).termAt(1)).isEqualTo(1);
    assertThat(server(first).commitIndex()).isZero();

    fifth.restart();
    elect(fifth, nodes, "2", "3", "4");
    assertThat(server(nodes.get("3")).termAt(1)).isEqualTo(2);
  }

  /** Loses all that waits, and lets a node stand until some others have elected it. */
  private static void elect(NodeBench candidate, Map<String, NodeBench> nodes, String... voters) {
    nodes.values().forEach(node -> nodes.keySet().forEach(node::takeSentTo));
    for (int tries = 0; tries < 2 && candidate.state() != RaftServer.State.LEADER; tries++) {
      candidate.expire(RaftServer.Alarm.ELECTION);
      candidate.exchange(voters);
    }
    assertThat(candidate.state()).isEqualTo(RaftServer.State.LEADER);
  }
}
