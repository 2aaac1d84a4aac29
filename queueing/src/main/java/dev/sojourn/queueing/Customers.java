package dev.sojourn.queueing;

/** Measures one kind of customer from arrival to departure. Results show it as a flow. */
public interface Customers extends Metrics {
  /** Counts an arrival, and returns the time, which the other two methods take. */
  long arrive();

  /** Counts a customer that has been served. */
  void depart(long arrivedAtNanos);

  /** Counts a customer that leaves without. */
  void lose(long arrivedAtNanos);
}
