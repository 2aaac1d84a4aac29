package dev.sojourn.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code run FILE}, with at most {@code --out DIR} and {@code --threads N}, without picocli,
 * which takes as long to start as the JVM. All else, and any mistake, is left to picocli.
 */
final class PlainRun {
  private static final int MOST_DIGITS = 4;

  private PlainRun() {}

  static @Nullable RunCommand of(String[] args) {
    if (args.length < 2 || !args[0].equals("run") || !isValue(args[1])) {
      return null;
    }
    RunCommand run = new RunCommand();
    try {
      run.scenario.file = Path.of(args[1]);
      int next = 2;
      while (next < args.length) {
        String word = args[next++];
        int equals = word.indexOf('=');
        String flag = equals < 0 ? word : word.substring(0, equals);
        String value =
            equals >= 0 ? word.substring(equals + 1) : next < args.length ? args[next++] : "";
        if (flag.equals("--out") && run.output.out == null && isValue(value)) {
          run.output.out = Path.of(value);
        } else if (flag.equals("--threads") && run.output.statedThreads == null && isCount(value)) {
          run.output.statedThreads = Integer.parseInt(value);
        } else {
          return null;
        }
      }
    } catch (InvalidPathException notAPath) {
      return null;
    }
    return run;
  }

  private static boolean isValue(String word) {
    return !word.isEmpty() && !word.startsWith("-");
  }

  private static boolean isCount(String word) {
    boolean isCount = !word.isEmpty() && word.length() <= MOST_DIGITS;
    for (int i = 0; i < word.length(); i++) {
      isCount &= word.charAt(i) >= '0' && word.charAt(i) <= '9';
    }
    return isCount;
  }
}
