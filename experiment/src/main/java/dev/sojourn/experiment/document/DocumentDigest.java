package dev.sojourn.experiment.document;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Set;
import java.util.TreeMap;

/** A checksum of what a document says, whatever its comments, layout, quotes and order of keys. */
public final class DocumentDigest {
  /** The order of these sections' names decides the order of points and columns. */
  private static final Set<String> ORDERED = Set.of("sweep", "parameters");

  private DocumentDigest() {}

  public static String of(Node document) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    add(document, false, 0, hasher);
    return hasher.hash().toString();
  }

  private static void add(Node node, boolean isOrdered, int depth, Hasher hasher) {
    if (node instanceof Node.Pairs map) {
      hasher.putChar('{').putInt(map.pairs().size());
      (isOrdered ? map.pairs() : new TreeMap<>(map.pairs()))
          .forEach(
              (key, pair) -> {
                hasher.putInt(key.length()).putUnencodedChars(key);
                add(pair.value(), depth == 0 && ORDERED.contains(key), depth + 1, hasher);
              });
    } else if (node instanceof Node.Items list) {
      hasher.putChar('[').putInt(list.items().size());
      list.items().forEach(item -> add(item, false, depth + 1, hasher));
    } else if (node instanceof Node.Scalar scalar) {
      hasher
          .putChar(scalar.spellsNull() ? '~' : '"')
          .putInt(scalar.text().length())
          .putUnencodedChars(scalar.text());
    } else {
      hasher.putChar(' ');
    }
  }
}
