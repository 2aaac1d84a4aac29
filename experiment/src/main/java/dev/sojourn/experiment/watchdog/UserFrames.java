package dev.sojourn.experiment.watchdog;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the stack frames of users' code from those of Sojourn, its libraries and the JDK. */
public final class UserFrames {
  /** The name of every class loader of source files. */
  public static final String SOURCE_LOADER = "sojourn-source";

  /** The name of every class loader of {@code --classpath} jars. */
  public static final String JAR_LOADER = "sojourn-classpath";

  private static final Pattern NOT_THE_USERS =
      Pattern.compile("(java|jdk|sun|org\\.apache|org\\.jgrapht|picocli|dev\\.sojourn)\\..*");

  /**
   * Sojourn's entry points. Frames below these belong to the calling program, and are never
   * reported as the cause.
   */
  private static final List<String> ENTRIES =
      List.of(
          "dev.sojourn.experiment.Experiment",
          "dev.sojourn.experiment.ScenarioReader",
          "dev.sojourn.experiment.check.Violation");

  private UserFrames() {}

  /** Returns the innermost call in a source file, or else in any other code of a user's. */
  public static Optional<StackTraceElement> innermost(StackTraceElement[] stack) {
    List<StackTraceElement> frames = all(stack);
    return frames.stream()
        .filter(frame -> SOURCE_LOADER.equals(frame.getClassLoaderName()))
        .findFirst()
        .or(() -> frames.stream().findFirst());
  }

  /** Returns the file and line, or for a class compiled without them its name and method. */
  public static String placeOf(StackTraceElement frame) {
    return frame.getFileName() != null && frame.getLineNumber() > 0
        ? frame.getFileName() + ":" + frame.getLineNumber()
        : frame.getClassName() + "." + frame.getMethodName();
  }

  /** Returns whether a scenario, and not the program around Sojourn, brought the frame's class. */
  static boolean isFromScenario(StackTraceElement frame) {
    return SOURCE_LOADER.equals(frame.getClassLoaderName())
        || JAR_LOADER.equals(frame.getClassLoaderName());
  }

  static List<StackTraceElement> all(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .takeWhile(frame -> !ENTRIES.contains(frame.getClassName()))
        .filter(
            frame ->
                isFromScenario(frame)
                    || (frame.getFileName() != null
                        && !NOT_THE_USERS.matcher(frame.getClassName()).matches()))
        .toList();
  }
}
