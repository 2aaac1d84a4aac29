package dev.sojourn.stats.support;

/** Fast 64-bit hashes. Routes and fingerprints depend on them, so they never change. */
public final class Hashes {
  private Hashes() {}

  /** The finalizer of SplitMix64: every bit of the input affects every bit of the output. */
  public static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  public static long of(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash) + text.charAt(i);
    }
    return mix(hash);
  }
}
