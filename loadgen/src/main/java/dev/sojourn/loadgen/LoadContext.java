package dev.sojourn.loadgen;

import dev.sojourn.engine.RandomStream;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/** What a load may know and do. Only Sojourn implements this. */
public interface LoadContext {
  /** Returns the time in nanoseconds. */
  long now();

  /**
   * Calls the step after a first delay, and again after each delay that it returns, until the load
   * ends or it returns a negative number. Delays are in nanoseconds.
   */
  void repeat(long firstDelayNanos, LongSupplier step);

  /** Returns the flow's own stream for one random variable, such as "gaps". */
  RandomStream random(String variable);

  /** Makes a message now. It does nothing once the load has ended. */
  void send(int bytes);

  /** From now on makes a message, of the size supplied, whenever the protocol is ready for one. */
  void saturate(IntSupplier sizes);

  /** Ends the load: it has no more messages. */
  void finish();

  /** Runs an action when the load or the run ends, to release a file, say. */
  void onEnd(Runnable cleanUp);
}
