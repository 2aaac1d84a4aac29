package dev.sojourn.cli;

import java.io.PrintWriter;

/** The {@code sojourn} command. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    StandardStreams streams = new StandardStreams();
    for (String warning : JvmOptions.warningsAbout(System.getenv())) {
      streams.err.println("warning: " + warning);
    }
    ExitGuard guard = ExitGuard.install(streams.err);
    int status = streams.finish(execute(args, streams.out, streams.err));
    guard.lift();
    System.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    return Commands.execute(args, out, err);
  }
}
