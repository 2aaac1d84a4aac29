package dev.sojourn.experiment.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.experiment.document.RawJson;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
  private final ByteBuffer in;

  public Unpacker(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  public long whole() {
    long zigzag = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = in.get();
      zigzag |= (next & 0x7fL) << shift;
    }
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  public int count() {
    return Math.toIntExact(whole());
  }

  public double real() {
    return Double.longBitsToDouble(Long.reverse(whole()));
  }

  public boolean flag() {
    return whole() != 0;
  }

  public byte[] bytes() {
    byte[] value = new byte[count()];
    in.get(value);
    return value;
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public <E extends Enum<E>> E choice(E[] all) {
    return all[count()];
  }

  public <T> List<T> list(Supplier<T> read) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(read.get());
    }
    return items;
  }

  public <K, V> Map<K, V> map(Supplier<K> readKey, Supplier<V> readValue) {
    Map<K, V> map = new LinkedHashMap<>();
    for (int left = count(); left > 0; left--) {
      map.put(readKey.get(), readValue.get());
    }
    return map;
  }

  public Object plain() {
    return switch (choice(Packer.Tag.values())) {
      case TEXT -> text();
      case WHOLE -> whole();
      case REAL -> real();
      case TRUE -> true;
      case FALSE -> false;
      case LIST -> list(this::plain);
      case MAP -> map(this::text, this::plain);
      case JSON -> new RawJson(bytes());
    };
  }
}
