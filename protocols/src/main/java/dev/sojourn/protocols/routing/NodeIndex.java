package dev.sojourn.protocols.routing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the nodes that one router has heard of, from 0, so that its tables can be arrays. With
 * maps, n routers would hold several objects for each of n destinations, and spend their time on
 * cache misses and garbage collection.
 */
final class NodeIndex {
  private String[] names = new String[4];
  private int[] idsByName = new int[names.length];
  private int size;

  // A hash table with linear probing, at most half full.
  private @Nullable String[] keys = new String[2 * names.length];
  private int[] values = new int[keys.length];

  int size() {
    return size;
  }

  String nameOf(int id) {
    return names[id];
  }

  /** Returns the id of the node at this place, from 0, in alphabetical order. */
  int idAtRank(int rank) {
    return idsByName[rank];
  }

  /** Returns a node's id, or -1 if it has none. */
  int find(String name) {
    int slot = slotOf(name);
    return keys[slot] == null ? -1 : values[slot];
  }

  /** Returns a node's id. A new name gets the next one. */
  int idOf(String name) {
    int id = find(name);
    return id < 0 ? add(name) : id;
  }

  private int slotOf(String name) {
    int mask = keys.length - 1;
    // Fibonacci hashing, since names such as n1, n2, n3 have consecutive hash codes.
    int slot = (name.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (keys[slot] != null && !name.equals(keys[slot])) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int add(String name) {
    if (size == names.length) {
      grow();
    }
    int rank = countBefore(name);
    System.arraycopy(idsByName, rank, idsByName, rank + 1, size - rank);
    idsByName[rank] = size;
    names[size] = name;
    insert(size);
    return size++;
  }

  private void insert(int id) {
    int slot = slotOf(names[id]);
    keys[slot] = names[id];
    values[slot] = id;
  }

  private void grow() {
    names = Arrays.copyOf(names, 2 * size);
    idsByName = Arrays.copyOf(idsByName, names.length);
    keys = new String[2 * names.length];
    values = new int[keys.length];
    for (int id = 0; id < size; id++) {
      insert(id);
    }
  }

  private int countBefore(String name) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (names[idsByName[middle]].compareTo(name) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
