package dev.sojourn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Times one process from start to exit. */
final class Stopwatch {
  /**
   * What a process took.
   *
   * @param megabytes its peak resident memory, or 0 where /proc does not tell
   */
  record Reading(double seconds, long megabytes, String output) {}

  private Stopwatch() {}

  static Reading time(ProcessBuilder command, Path log) throws IOException, InterruptedException {
    long began = System.nanoTime();
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    long peak = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakMegabytes(process));
    }
    double seconds = (double) (System.nanoTime() - began) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(command.command() + " failed; see " + log);
    }
    return new Reading(seconds, peak, Files.readString(log));
  }

  private static long peakMegabytes(Process process) {
    try {
      List<String> status = Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"));
      return status.stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
