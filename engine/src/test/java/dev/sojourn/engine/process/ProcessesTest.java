package dev.sojourn.engine.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProcessesTest {
  private final Simulation simulation = new Simulation(1);
  private final Processes processes = new Processes(simulation);
  private final List<String> seen = new ArrayList<>();

  @AfterEach
  void close() {
    processes.close();
  }

  private void note(String what) {
    seen.add(what + "@" + processes.now());
  }

  @Test
  void aQueueOfProcessesFollowsLindleysRecursion() {
    SplittableRandom random = new SplittableRandom(1);
    Resource server = processes.resource("server", 1);
    List<String> expected = new ArrayList<>();
    long arrival = 0;
    long free = 0;
    for (int i = 0; i < 300; i++) {
      String name = "c" + i;
      long service = random.nextLong(10);
      arrival += random.nextLong(10);
      free = Math.max(free, arrival) + service;
      expected.add(name + "@" + free);
      simulation.schedule(
          arrival,
          () ->
              processes.start(
                  name,
                  () -> {
                    server.acquire();
                    processes.hold(service);
                    note(name);
                    server.release();
                  }));
    }
    processes.run();
    assertThat(seen).isEqualTo(expected);
  }

  @Test
  void aWaitThatTimesOutLeavesTheQueue() {
    Resource server = processes.resource("server", 1);
    for (long patience : new long[] {0, 3, 20}) {
      processes.start(
          "c",
          () -> {
            boolean got = server.acquire(patience);
            note(Boolean.toString(got));
            if (got) {
              processes.hold(10);
              server.release();
            }
          });
    }
    processes.run();
    assertThat(seen).containsExactly("true@0", "false@3", "true@10");
    assertThat(simulation.now()).isEqualTo(20);
    assertThat(server.free()).isOne();
  }

  @Test
  void aMailboxKeepsOrderAndTimesOut() {
    Mailbox<String> box = processes.mailbox("box");
    box.send("early");
    box.sendAfter(7, "late");
    box.sendAfter(7, "later");
    processes.start(
        "reader", () -> IntStream.range(0, 5).forEach(i -> note(box.receive(5).orElse("nothing"))));
    processes.run();
    assertThat(seen).containsExactly("early@0", "nothing@5", "late@7", "later@7", "nothing@12");
  }

  @Test
  void aCycleIsNamedWhileOtherEventsGoOn() {
    Resource fork = processes.resource("fork", 1);
    Resource knife = processes.resource("knife", 1);
    processes.start("ann", () -> take(fork, knife));
    processes.start("bob", () -> take(knife, fork));
    simulation.schedule(Nanos.seconds(100), () -> note("never"));
    assertThatThrownBy(processes::run)
        .hasMessage(
            "at 1s, there is a deadlock: bob waits for fork, held by ann; ann waits for knife, held"
                + " by bob");
    assertThat(seen).isEmpty();
  }

  private void take(Resource first, Resource second) {
    first.acquire();
    processes.hold(Nanos.seconds(1));
    second.acquire();
    second.release();
    first.release();
  }

  @Test
  void aCycleThatAThirdHolderCanBreakIsNoDeadlock() {
    Resource fork = processes.resource("fork", 2);
    Resource knife = processes.resource("knife", 1);
    processes.start("ann", () -> take(fork, knife));
    processes.start("bob", () -> take(knife, fork));
    processes.start(
        "cy",
        () -> {
          fork.acquire();
          processes.hold(Nanos.seconds(5));
          fork.release();
        });
    processes.run();
    assertThat(simulation.now()).isEqualTo(Nanos.seconds(5));
  }

  @Test
  void waitingForEverIsADeadlockExceptForAService() {
    Mailbox<String> box = processes.mailbox("inbox");
    processes.startService("server", () -> note(box.receive()));
    processes.run();
    processes.start("client", () -> note(processes.<String>mailbox("replies").receive()));
    assertThatThrownBy(processes::run)
        .hasMessageContaining("client waits for a message in replies");
  }

  @Test
  void stoppingIsNoDeadlock() {
    processes.start("reader", () -> processes.mailbox("box").receive());
    processes.start("boss", simulation::stop);
    processes.run();
    assertThat(simulation.wasStopped()).isTrue();
  }

  @Test
  void closingEndsEveryThreadAndRunsFinallyBlocks() {
    List<Thread> threads = new ArrayList<>();
    Resource server = processes.resource("server", 1);
    for (int i = 0; i < 20; i++) {
      processes.start(
          "c",
          () -> {
            threads.add(Thread.currentThread());
            try {
              server.acquire();
              processes.hold(10);
            } finally {
              server.release();
              note("done");
            }
          });
    }
    processes.runUntil(55);
    processes.close();
    assertThat(seen).hasSize(20);
    assertThat(threads).hasSize(20).noneMatch(Thread::isAlive);
    assertThat(threads.get(0).toString().startsWith("VirtualThread"))
        .isEqualTo(Runtime.version().feature() >= 21);
  }

  @Test
  void mistakesNameTheProcess() {
    Resource server = processes.resource("server", 2);
    processes.start("c", () -> {});
    processes.start("c", server::acquire);
    processes.start("d", server::release);
    assertThatThrownBy(processes::run)
        .hasMessageContaining("c#2 failed: it ended while it held server");
    assertThatThrownBy(processes::run)
        .hasMessageContaining("d failed: it released server, which it does not hold");
    assertThatThrownBy(() -> processes.hold(1)).hasMessageContaining("only a process can hold");
  }
}
