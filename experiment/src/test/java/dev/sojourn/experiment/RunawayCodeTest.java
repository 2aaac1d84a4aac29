package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' code that exits, hangs, recurses or cannot be repeated. What goes wrong is on line 3. */
class RunawayCodeTest {
  private static final String LIMIT = "sojourn.handlerLimit";
  private static final String SOURCE =
      """
      import dev.sojourn.loadgen.*; import dev.sojourn.settings.*; import dev.sojourn.netmodel.queue.*; import java.util.*;
      public record Mine() implements %s
        static void act(LoadContext context) { %s }
      }
      """;
  private static final String LOAD = "Load { public void start(LoadContext c) { act(c); }";
  private static final String LINK = "bandwidth: 8Mbps, delay: 1ms";
  private static final String CBR = "start: 2s, load: {type: cbr, rate: 10pps, size: 1kB}";
  private static final String RUN = "run: {duration: 10s}\n";

  @TempDir Path folder;

  @AfterEach
  void forgetLimit() {
    System.clearProperty(LIMIT);
  }

  private Experiment read(String kind, String statement, String yaml) {
    write(folder, "Mine.java", SOURCE.formatted(kind, statement));
    return Experiment.read(write(folder, "s.yaml", yaml));
  }

  private Experiment withLoad(String kind, String statement) {
    return read(kind, statement, Scenarios.yaml(LINK, "start: 2s, load: {source: Mine.java}", RUN));
  }

  private static void assertFails(Experiment experiment, String... words) {
    assertThatThrownBy(experiment::run)
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll(words)
        .hasMessageEndingWith("(Mine.java:3)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          System.exit(0);                                                | System.exit(0)
          Runtime.getRuntime().exit(3);                                  | Runtime.exit(3)
          try { Runtime.getRuntime().halt(0); } catch (Throwable t) {}   | Runtime.halt(0)
          OptionalInt.of(0).ifPresent(System::exit);                     | System.exit(0)
          act(context);                                                  | StackOverflowError
          context.repeat(0, () -> 0);                                    | the clock is stuck
          """)
  void anExitOrARecursionFailsWithItsTimeNodeAndLine(String statement, String cause) {
    assertFails(withLoad(LOAD, statement), "at 2s", "the load of f at node a", cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (true) { try { while (true) {} } catch (Throwable t) {} }",
        "while (true) context.send(1);",
        "java.util.stream.Stream.generate(() -> 1).forEach(one -> {});",
        "try { Thread.sleep(Long.MAX_VALUE); } catch (Exception e) { throw new Error(e); }"
      })
  void aHangFailsWithItsTimeNodeAndLineAndItsThreadEnds(String statement) {
    Experiment experiment = withLoad(LOAD, statement);
    System.setProperty(LIMIT, "500ms");
    assertFails(experiment, "at 2s", "the load of f at node a", "not returned after 500ms", LIMIT);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(each -> each.getName().equals("sojourn-0"));
  }

  @Test
  void codeThatCannotBeStoppedIsLeftBehindAndNamed() {
    Semaphore gate = new Semaphore(0);
    String key = "RunawayCodeTest.gate";
    System.getProperties().put(key, gate);
    try {
      Experiment experiment =
          withLoad(
              LOAD,
              "((java.util.concurrent.Semaphore) System.getProperties().get(\""
                  + key
                  + "\")).acquireUninterruptibly();");
      System.setProperty(LIMIT, "500ms");
      assertFails(experiment, "at 2s", "not returned");
    } finally {
      System.getProperties().remove(key);
      gate.release();
    }
  }

  @Test
  void aQueueThatRecursesIsNamed() {
    String queue =
        "QueueDiscipline { public PacketQueue open(QueueContext c) { return new PacketQueue() {"
            + " public void offer(QueuedPacket p) { act(null); } public QueuedPacket poll() {"
            + " return null; } }; }";
    assertFails(
        read(
            queue,
            "act(context);",
            Scenarios.yaml(LINK + ", queue: {source: Mine.java}", CBR, RUN)),
        "at 2s",
        "the queue of a->b");
  }

  @Test
  void aProcessThatHangsIsNamed() {
    String model =
        "dev.sojourn.queueing.Model { public void build(dev.sojourn.queueing.ModelContext c) {"
            + " var all = c.processes(); c.customers(\"all\");"
            + " all.start(\"clerk\", () -> { all.hold(2_000_000_000L); act(null); }); }";
    Experiment experiment = read(model, "while (true) {}", "model: {source: Mine.java}\n" + RUN);
    System.setProperty(LIMIT, "500ms");
    assertFails(experiment, "at 2s", "clerk", "not returned");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Load { public Mine { act(null); }                                   | System.exit(0);
          Load { static { act(null); }                                        | while (true) {}
          Load, Validated { public void validate(Findings f) { act(null); }   | act(context);
          """)
  void codeThatRunsWhileTheFileIsReadIsWatchedToo(String kind, String statement) {
    System.setProperty(LIMIT, "500ms");
    assertThatThrownBy(() -> withLoad(kind + " public void start(LoadContext c) {}", statement))
        .isInstanceOf(ScenarioException.class)
        .hasMessageStartingWith("Mine.java:3: ");
  }

  @Test
  void anExitLeavesACheckWithoutAVerdict() {
    write(folder, "Mine.java", SOURCE.formatted(LOAD, "System.exit(0);"));
    String flow = "protocol: stop-and-wait, start: 2s, load: {source: Mine.java}";
    Experiment experiment =
        Experiment.read(write(folder, "s.yaml", Scenarios.yaml(LINK, flow, RUN)));
    assertThatThrownBy(experiment::check)
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("at 2s", "node a", "System.exit(0)", "Mine.java:3");
  }

  @Test
  void manySlowEventsAreNoHang() {
    Experiment experiment =
        withLoad(
            LOAD,
            "context.repeat(0, () -> {"
                + " java.util.concurrent.locks.LockSupport.parkNanos(20_000_000); context.send(1);"
                + " return 100_000_000; });");
    System.setProperty(LIMIT, "1s");
    assertThat(experiment.run().onlyPoint().total().mean(Metric.SENT)).isEqualTo(80);
  }

  @Test
  void waitingForTheReaderOfTheLogIsNoHang() {
    AtomicBoolean hasWaited = new AtomicBoolean();
    Experiment experiment =
        withLoad(LOAD, "for (int i = 0; i < 200; i++) context.send(1000);")
            .withLog(
                entry -> {
                  if (!hasWaited.getAndSet(true)) {
                    LockSupport.parkNanos(1_500_000_000);
                  }
                });
    System.setProperty(LIMIT, "500ms");
    assertThat(experiment.run().onlyPoint().total().mean(Metric.SENT)).isEqualTo(200);
    assertThat(hasWaited).isTrue();
  }

  @Test
  void aLimitThatIsNoTimeIsRefused() {
    System.setProperty(LIMIT, "long");
    assertThatThrownBy(() -> withLoad(LOAD, "")).hasMessageContainingAll(LIMIT, "'long'");
  }

  @Test
  void eachCallThatTheSeedDoesNotDecideGetsOneWarning() {
    String calls =
        "Math.random(); Math.random(); new Random();"
            + " java.util.concurrent.ThreadLocalRandom.current(); UUID.randomUUID();"
            + " Collections.shuffle(new ArrayList<>()); new java.security.SecureRandom();"
            + " java.util.function.LongSupplier clock = System::nanoTime; java.time.Instant.now();";
    String harmless = " Collections.shuffle(new ArrayList<>(), new Random(1)); new Date(0);";
    assertThat(withLoad(LOAD, calls + harmless).run().onlyPoint().warnings())
        .filteredOn(warning -> warning.code().equals("not-repeatable"))
        .map(warning -> warning.message().replaceFirst("^Mine.java:3 calls (.*?)\\(.*", "$1"))
        .containsExactly(
            "Math.random",
            "new Random",
            "ThreadLocalRandom.current",
            "UUID.randomUUID",
            "Collections.shuffle",
            "new SecureRandom",
            "System.nanoTime",
            "Instant.now");
  }

  @Test
  void aKindInAJarIsWatchedAndWarnedOf() throws IOException {
    Path classes =
        Files.createDirectories(folder.resolve("classes/META-INF/services"))
            .getParent()
            .getParent();
    write(classes, "META-INF/services/dev.sojourn.settings.KindProvider", "Mine$Kinds");
    String provider =
        " public static class Kinds implements KindProvider {"
            + " public List<Class<? extends Record>> kinds() { return List.of(Mine.class); } }";
    Path source =
        write(
            folder,
            "Mine.java",
            SOURCE.formatted(LOAD + provider, "Math.random(); Runtime.getRuntime().halt(0);"));
    Path jar = folder.resolve("mine.jar");
    tool(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes.toString(),
        source.toString());
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    Path scenario = write(folder, "s.yaml", Scenarios.yaml(LINK, "start: 2s, load: Mine", RUN));

    for (Path entry : List.of(jar, classes)) {
      Experiment experiment = Experiment.reader(scenario).classPath(List.of(entry)).read();
      assertThat(experiment.outlines().get(0).warnings())
          .map(Warning::message)
          .anyMatch(message -> message.startsWith("Mine.java:3 calls Math.random()"));
      assertFails(experiment, "at 2s", "node a", "Runtime.halt(0)");
    }
  }

  private static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
