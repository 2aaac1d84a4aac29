package dev.sojourn.stats;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The steady state of a queue with Poisson arrivals. Times are in the unit of the service time.
 *
 * @param utilization the share of time that each server is busy
 * @param waiting the mean number that wait, without those in service
 * @param meanWait of those admitted, with those that do not wait
 * @param response the mean wait and service together
 * @param loss the share of arrivals that find no room
 */
public record Queueing(
    double utilization, double waiting, double meanWait, double response, double loss) {
  /** One server, exponential service and endless room. The load must be below 1. */
  public static Queueing mm1(double arrivalRate, double meanService) {
    return mmc(arrivalRate, meanService, 1);
  }

  /**
   * One server, any service and endless room (Pollaczek and Khinchine). The load must be below 1.
   */
  public static Queueing mg1(double arrivalRate, double meanService, double varianceOfService) {
    double load = requireStable(offered(arrivalRate, meanService));
    checkArgument(varianceOfService >= 0, "a variance cannot be %s", varianceOfService);
    double wait = arrivalRate * (varianceOfService + meanService * meanService) / (2 * (1 - load));
    return new Queueing(load, arrivalRate * wait, wait, wait + meanService, 0);
  }

  /** Several servers, exponential service and endless room. The load of each must be below 1. */
  public static Queueing mmc(double arrivalRate, double meanService, int servers) {
    double erlangs = offered(arrivalRate, meanService);
    double wait = erlangC(erlangs, servers) * meanService / (servers - erlangs);
    return new Queueing(erlangs / servers, arrivalRate * wait, wait, wait + meanService, 0);
  }

  /** One server and exponential service, with room for so many, the one in service included. */
  public static Queueing mm1k(double arrivalRate, double meanService, long room) {
    return mmck(arrivalRate, meanService, 1, room);
  }

  /** Several servers and exponential service, with room for so many, those in service included. */
  public static Queueing mmck(double arrivalRate, double meanService, int servers, long room) {
    double erlangs = offered(arrivalRate, meanService);
    checkArgument(room >= servers, "room for %s is too little for %s servers", room, servers);
    // Add waiting places one at a time and renormalize, which avoids overflow.
    double full = erlangB(erlangs, servers);
    double admitted = 1 - full;
    double waiting = 0;
    for (long place = 1; place <= room - servers; place++) {
      double added = full * erlangs / servers;
      admitted = 1 / (1 + added);
      waiting = (waiting + (double) place * added) * admitted;
      full = added * admitted;
    }
    double wait = waiting / (arrivalRate * admitted);
    return new Queueing(erlangs * admitted / servers, waiting, wait, wait + meanService, full);
  }

  /** Returns the share of arrivals that find all servers busy, where none can wait. */
  public static double erlangB(double erlangs, int servers) {
    requirePositive(erlangs, "the traffic");
    requirePositive(servers, "the number of servers");
    double blocked = 1;
    for (int i = 1; i <= servers; i++) {
      blocked = erlangs * blocked / (i + erlangs * blocked);
    }
    return blocked;
  }

  /** Returns the share of arrivals that must wait, where all can. */
  public static double erlangC(double erlangs, int servers) {
    double blocked = erlangB(erlangs, servers);
    return blocked / (1 - requireStable(erlangs / servers) * (1 - blocked));
  }

  private static double offered(double arrivalRate, double meanService) {
    requirePositive(arrivalRate, "the arrival rate");
    requirePositive(meanService, "the mean service");
    return arrivalRate * meanService;
  }

  private static void requirePositive(double value, String noun) {
    checkArgument(
        value > 0 && Double.isFinite(value), "%s must be above zero, but got %s", noun, value);
  }

  private static double requireStable(double load) {
    if (load >= 1) {
      throw new IllegalArgumentException("at a load of " + load + " the queue grows without end");
    }
    return load;
  }
}
