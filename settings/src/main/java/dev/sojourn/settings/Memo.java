package dev.sojourn.settings;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a record of settings keeps one thing that is costly to derive from them, such as a file's
 * content. Declare it as the last component, and replace it by a new one in the record's
 * constructor. It is no setting: scenarios do not see it, and all memos are equal.
 */
public final class Memo {
  private volatile @Nullable Object value;
  private volatile @Nullable SoftReference<@Nullable Object> softValue;

  /** Makes one that holds nothing yet. */
  public Memo() {}

  /** Returns what is kept, deriving it on the first call. Every call must ask for the same. */
  @SuppressWarnings("unchecked") // by that contract
  public <T> T get(Supplier<T> derive) {
    Object kept = value;
    return (T) (kept != null ? kept : softOrFill(derive));
  }

  /**
   * Lets what is kept be dropped whenever memory runs short, and derived again when it is next
   * asked for. A sweep over many files then need not hold them all at once.
   */
  public synchronized void keepSoftly() {
    if (softValue == null) {
      softValue = new SoftReference<>(value);
      value = null;
    }
  }

  private Object softOrFill(Supplier<?> derive) {
    SoftReference<@Nullable Object> soft = softValue;
    Object kept = soft == null ? null : soft.get();
    return kept != null ? kept : fill(derive);
  }

  private synchronized Object fill(Supplier<?> derive) {
    SoftReference<@Nullable Object> soft = softValue;
    Object kept = soft == null ? value : soft.get();
    if (kept == null) {
      kept = derive.get();
      if (soft == null) {
        value = kept;
      } else {
        softValue = new SoftReference<>(kept);
      }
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
