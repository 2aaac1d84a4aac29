package styles;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.process.Processes;
import dev.sojourn.engine.process.Resource;
import dev.sojourn.queueing.Customers;
import dev.sojourn.queueing.Model;
import dev.sojourn.queueing.ModelContext;
import dev.sojourn.settings.Time;

/** Customers wait for a teller, and walk out when their patience ends. */
public record Bank(int tellers, Time gap, Time service, Time patience) implements Model {
  @Override
  public void build(ModelContext context) {
    Processes processes = context.processes();
    Resource counter = context.resource("counter", tellers);
    Customers customers = context.customers("customers");
    RandomStream gaps = context.simulation().random("gaps");
    RandomStream services = context.simulation().random("services");

    Runnable customer =
        () -> {
          long arrivedAt = customers.arrive();
          long work = Nanos.seconds(service.value() * services.nextExponential());
          if (counter.acquire(patience.nanos())) {
            processes.hold(work);
            counter.release();
            customers.depart(arrivedAt);
          } else {
            customers.lose(arrivedAt);
          }
        };

    processes.start(
        "door",
        () -> {
          while (true) {
            processes.hold(Nanos.seconds(gap.value() * gaps.nextExponential()));
            processes.start("customer", customer);
          }
        });
  }
}
