package dev.sojourn.cli;

import dev.sojourn.experiment.StoredRun;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.report.text.TerminalText;
import java.io.PrintWriter;

/** Says what a run found of an earlier one, and how to go on if it is itself stopped. */
final class ResumeNotice implements AutoCloseable {
  private final PrintWriter err;
  private final StoredRun stored;
  private final Thread hook;

  ResumeNotice(PrintWriter err, StoredRun stored) {
    this.err = err;
    this.stored = stored;
    hook =
        new Thread(
            () ->
                err.println(
                    "\nStopped with "
                        + (stored.keptBefore() + stored.keptSince())
                        + " replications stored. To go on, add --resume to the same command."));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  void explainStart(boolean isResuming, ResultFolder folder) {
    if (isResuming) {
      err.println(
          stored.isFinished()
              ? "That run had finished."
              : "Resuming with " + stored.keptBefore() + " replications stored.");
    } else if (stored.hasSetAside()) {
      err.println(
          "warning: starting afresh; the replications that were stored are now in "
              + TerminalText.of(folder.path().resolve(StoredRun.SET_ASIDE).toString())
              + ". To --resume those instead, stop this run and take the .old off.");
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyStopping) {
      // The JVM is shutting down, so the hook is already printing the notice.
    }
  }
}
