package dev.sojourn.experiment.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.experiment.document.ByteBuilder;
import dev.sojourn.experiment.document.RawJson;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes numbers, text and plain values compactly and exactly, for {@link Unpacker}. */
public final class Packer {
  enum Tag {
    TEXT,
    WHOLE,
    REAL,
    TRUE,
    FALSE,
    LIST,
    MAP,
    JSON
  }

  private final ByteBuilder out = new ByteBuilder(256);

  public Packer() {}

  /** Takes a byte for each seven bits, so small numbers of either sign are short. */
  public Packer whole(long value) {
    long rest = value << 1 ^ value >> 63;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      out.addByte((byte) (rest | 0x80));
    }
    out.addByte((byte) rest);
    return this;
  }

  /** Writes a double. A round number's bits end in zeros, so it is reversed to make it short. */
  public Packer real(double value) {
    return whole(Long.reverse(Double.doubleToLongBits(value)));
  }

  public Packer flag(boolean value) {
    return whole(value ? 1 : 0);
  }

  public Packer bytes(byte[] value) {
    whole(value.length);
    out.add(value);
    return this;
  }

  public Packer text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  @SuppressWarnings("EnumOrdinal") // only the same version reads it back
  public Packer choice(Enum<?> value) {
    return whole(value.ordinal());
  }

  public <T> Packer each(Collection<T> items, Consumer<T> write) {
    whole(items.size());
    items.forEach(write);
    return this;
  }

  /** Takes maps, lists and plain values, and keeps what JSON would. */
  public Packer plain(Object value) {
    if (value instanceof RawJson ready) {
      return choice(Tag.JSON).bytes(ready.bytes());
    } else if (value instanceof Double || value instanceof Float) {
      return choice(Tag.REAL).real(((Number) value).doubleValue());
    } else if (value instanceof Long || value instanceof Integer) {
      return choice(Tag.WHOLE).whole(((Number) value).longValue());
    } else if (value instanceof Boolean truth) {
      return choice(truth ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof List<?> list) {
      choice(Tag.LIST).whole(list.size());
      for (Object item : list) {
        plain(item);
      }
      return this;
    } else if (value instanceof Map<?, ?> map) {
      return choice(Tag.MAP)
          .each(map.entrySet(), entry -> text(entry.getKey().toString()).plain(entry.getValue()));
    }
    return choice(Tag.TEXT).text(value.toString());
  }

  public static byte[] bytesOf(ByteBuffer buffer) {
    byte[] copy = new byte[buffer.remaining()];
    buffer.get(buffer.position(), copy);
    return copy;
  }

  public byte[] toBytes() {
    return out.toBytes();
  }
}
