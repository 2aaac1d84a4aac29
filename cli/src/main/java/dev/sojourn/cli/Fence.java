package dev.sojourn.cli;

import dev.sojourn.experiment.source.Blame;
import dev.sojourn.report.text.TerminalText;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Arrays;

/**
 * While it stands, users' code cannot pass its own output, or its own exit status, off as a
 * verdict.
 */
final class Fence implements AutoCloseable {
  private final PrintStream out = System.out;
  private final Thread hook;

  Fence(PrintWriter err) {
    hook = new Thread(() -> refuseExit(err));
    Runtime.getRuntime().addShutdownHook(hook);
    System.setOut(System.err);
  }

  /** An interrupt from the keyboard also ends here, but by no call of exit. */
  private static void refuseExit(PrintWriter err) {
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      if (Arrays.stream(stack)
          .anyMatch(
              frame ->
                  frame.getClassName().equals("java.lang.Runtime")
                      && frame.getMethodName().equals("exit"))) {
        err.println(
            "error: "
                + TerminalText.of(
                    Blame.usersFrame(stack)
                        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                        .orElse("a protocol"))
                + " called System.exit, so there is no verdict");
        err.flush();
        Runtime.getRuntime().halt(Main.FAILED);
      }
    }
  }

  @Override
  public void close() {
    System.setOut(out);
    Runtime.getRuntime().removeShutdownHook(hook);
  }
}
