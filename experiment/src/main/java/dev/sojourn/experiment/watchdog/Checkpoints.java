package dev.sojourn.experiment.watchdog;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;

/**
 * What users' classes call once they have been rewritten. Java 20 took away {@code Thread.stop}, so
 * their code has to stop itself, at a checkpoint in each loop and before each return.
 *
 * <p>A checkpoint is a call site whose target does nothing, so it compiles to no instruction at
 * all. Changing the target makes the JVM discard that compiled code.
 */
@SuppressWarnings("DoNotCallSuggester") // the stand-ins for exit are there to throw
public final class Checkpoints {
  private static final MethodType NO_ARGUMENTS = MethodType.methodType(void.class);
  private static final MethodHandle IDLE = find(Checkpoints.class, "idle");
  private static final MethodHandle ARMED = find(WatchedThread.class, "throwIfStopped");
  private static final MutableCallSite SITE = new MutableCallSite(IDLE);
  private static final MethodHandle INVOKER = SITE.dynamicInvoker();

  private static int stoppedThreads;

  private Checkpoints() {}

  private static MethodHandle find(Class<?> owner, String name) {
    try {
      return MethodHandles.lookup().findStatic(owner, name, NO_ARGUMENTS);
    } catch (ReflectiveOperationException renamed) {
      throw new LinkageError(name, renamed);
    }
  }

  static void idle() {}

  /**
   * Lets a loader's classes call this class. It also links the calls now, since linking would fail
   * once the heap or stack is full.
   */
  public static void prepareFor(ClassLoader loader) {
    Checkpoints.class
        .getModule()
        .addExports(Checkpoints.class.getPackageName(), loader.getUnnamedModule());
    MemoryReserve.hold();
    pass();
  }

  /** Throws if the calling thread has been stopped. */
  public static void pass() {
    try {
      INVOKER.invokeExact();
    } catch (RuntimeException | Error thrown) {
      throw thrown;
    } catch (Throwable impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Stands in for {@link System#exit}. */
  public static void exit(int status) {
    throw WatchedThread.exited("System.exit(" + status + ")");
  }

  /** Stands in for {@link Runtime#exit}. */
  public static void exit(Runtime runtime, int status) {
    throw WatchedThread.exited("Runtime.exit(" + status + ")");
  }

  /** Stands in for {@link Runtime#halt}. */
  public static void halt(Runtime runtime, int status) {
    throw WatchedThread.exited("Runtime.halt(" + status + ")");
  }

  /** Returns what to throw in the place of an error that is leaving a user's method. */
  public static Throwable outOfMemory(OutOfMemoryError error) {
    return WatchedThread.ranOutOfMemory(error);
  }

  /** Checkpoints are armed for as long as any stopped thread is alive. */
  static synchronized void countStopped(int change) {
    stoppedThreads += change;
    SITE.setTarget(stoppedThreads > 0 ? ARMED : IDLE);
  }
}
