package dev.sojourn.cli;

import dev.sojourn.experiment.watchdog.UserFrames;
import dev.sojourn.report.text.TerminalText;
import java.io.PrintWriter;
import java.util.Arrays;

/**
 * Keeps users' code from choosing the exit status. Its plain calls of exit are replaced as it is
 * loaded; this catches the rest, such as those made by reflection.
 */
final class ExitGuard extends Thread {
  private final PrintWriter err;
  private volatile boolean isLifted;

  private ExitGuard(PrintWriter err) {
    this.err = err;
  }

  static ExitGuard install(PrintWriter err) {
    ExitGuard guard = new ExitGuard(err);
    Runtime.getRuntime().addShutdownHook(guard);
    return guard;
  }

  /** Lets Sojourn itself exit. */
  void lift() {
    isLifted = true;
  }

  /** This shutdown hook also runs on Ctrl-C, in which case no thread is inside System.exit. */
  @Override
  public void run() {
    if (isLifted) {
      return;
    }
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      if (Arrays.stream(stack).anyMatch(ExitGuard::isExit)) {
        String place = UserFrames.innermost(stack).map(UserFrames::placeOf).orElse("a model");
        err.println(
            "error: " + TerminalText.of(place) + " called System.exit, so there is no result");
        err.flush();
        Runtime.getRuntime().halt(Main.FAILED);
      }
    }
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals("java.lang.Runtime") && frame.getMethodName().equals("exit");
  }
}
