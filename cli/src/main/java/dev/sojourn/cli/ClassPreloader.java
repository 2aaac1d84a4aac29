package dev.sojourn.cli;

import java.io.PrintWriter;
import java.nio.file.Path;

/** Loads the classes that most runs need, for the launcher to archive. */
final class ClassPreloader {
  private ClassPreloader() {}

  /** Takes the folder of its scenarios, and one for their results. */
  public static void main(String[] args) {
    PrintWriter out = new StandardStreams().out;
    String yaml = Path.of(args[0], "rehearsal.yaml").toString();
    String json = Path.of(args[0], "rehearsal.json").toString();
    System.exit(
        Math.max(
            Main.execute(new String[] {"run", yaml, "--out", args[1]}, out, out),
            Main.execute(new String[] {"run", json, "--out", args[1]}, out, out)));
  }
}
