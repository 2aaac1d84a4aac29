package dev.sojourn.settings;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a record of settings keeps one thing that is costly to derive from them, such as a file's
 * content. Declare it as the last component, and replace it by a new one in the record's
 * constructor. It is no setting: scenarios do not see it, and all memos are equal.
 */
public final class Memo {
  private volatile @Nullable Object value;

  /** Makes one that holds nothing yet. */
  public Memo() {}

  /** Returns what is kept, deriving it on the first call. Every call must ask for the same. */
  @SuppressWarnings("unchecked") // by that contract
  public <T> T get(Supplier<T> derive) {
    Object kept = value;
    return (T) (kept != null ? kept : fill(derive));
  }

  private synchronized Object fill(Supplier<?> derive) {
    Object kept = value;
    if (kept == null) {
      kept = derive.get();
      value = kept;
    }
    return kept;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Memo;
  }

  @Override
  public int hashCode() {
    return 0;
  }

  @Override
  public String toString() {
    return "";
  }
}
