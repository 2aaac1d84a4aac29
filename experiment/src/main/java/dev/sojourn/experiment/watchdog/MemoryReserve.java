package dev.sojourn.experiment.watchdog;

import java.util.concurrent.atomic.AtomicReference;

/** Memory that is given back once the heap is full, so that there is room to say what filled it. */
final class MemoryReserve {
  private static final long MOST_BYTES = 8 << 20;
  private static final AtomicReference<byte[]> HELD = new AtomicReference<>();

  private MemoryReserve() {}

  static void hold() {
    if (HELD.get() == null) {
      HELD.set(new byte[(int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16)]);
    }
  }

  static void release() {
    HELD.set(null);
  }
}
