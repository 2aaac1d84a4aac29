package labs;

import dev.sojourn.engine.process.Mailbox;
import dev.sojourn.engine.process.Processes;
import dev.sojourn.engine.process.Resource;
import dev.sojourn.queueing.Customers;
import dev.sojourn.queueing.Model;
import dev.sojourn.queueing.ModelContext;
import dev.sojourn.settings.Time;
import java.util.List;

/** Each sender is a process, and so is each packet. */
public record VegasProcesses(List<Time> rtts) implements Model {
  @Override
  public void build(ModelContext context) {
    Processes processes = context.processes();
    Resource link = context.resource("buffer", 1);
    for (Time rtt : rtts) {
      Customers packets = context.customers(rtt.toString());
      Mailbox<Long> acks = processes.mailbox("the ACKs of " + rtt);
      VegasWindow window = new VegasWindow(rtt.nanos());

      Runnable packet =
          () -> {
            long sentAt = packets.arrive();
            link.acquire();
            processes.hold(VegasWindow.PACKET_NANOS);
            link.release();
            packets.depart(sentAt);
            acks.sendAfter(rtt.nanos() - VegasWindow.PACKET_NANOS, sentAt);
          };

      processes.start(
          "sender",
          () -> {
            while (true) {
              while (window.takeTurn()) {
                processes.start("packet", packet);
              }
              long sentAt = acks.receive();
              window.acknowledge(processes.now() - sentAt);
            }
          });
    }
  }
}
