package dev.sojourn.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The streams of one replication, each seeded by a hash of the seed, replication and name. */
final class RandomStreams {
  final @Nullable Function<long[], DoubleSupplier> textbook;
  private final long seed;
  private final long replication;
  private final Map<String, RandomStream> byName = new HashMap<>();
  private @Nullable MessageDigest sha256;

  RandomStreams(long seed, long replication, @Nullable Function<long[], DoubleSupplier> textbook) {
    this.textbook = textbook;
    this.seed = seed;
    this.replication = replication;
  }

  RandomStream named(String name) {
    return byName.computeIfAbsent(name, key -> new RandomStream(this, key));
  }

  boolean hasBeenUsed() {
    return sha256 != null;
  }

  /** Returns 256 bits for a stream that is about to give its first number. */
  long[] stateOf(String name) {
    if (sha256 == null) {
      try {
        sha256 = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException impossible) {
        throw new IllegalStateException("every JDK has SHA-256", impossible);
      }
    }
    sha256.update(ByteBuffer.allocate(2 * Long.BYTES).putLong(seed).putLong(replication).array());
    long[] state = new long[4];
    ByteBuffer.wrap(sha256.digest(name.getBytes(UTF_8))).asLongBuffer().get(state);
    return state;
  }
}
