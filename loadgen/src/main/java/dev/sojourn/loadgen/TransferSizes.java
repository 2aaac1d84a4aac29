package dev.sojourn.loadgen;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Size;
import dev.sojourn.stats.Distribution;

/** Draws the sizes of whole transfers, and checks how they are cut into messages. */
final class TransferSizes {
  static final String MTU = "The most bytes in one message.";

  private TransferSizes() {}

  static long draw(Distribution<Size> size, RandomStream random) {
    return Math.max(1, Math.round(size.draw(random)));
  }

  static void checkMtu(Size mtu, Findings findings) {
    MessageSizes.check(Distribution.constant(mtu), findings.at("mtu"));
  }
}
