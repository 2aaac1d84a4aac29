package dev.sojourn.experiment.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.hash.Hashing;
import dev.sojourn.experiment.Sojourn;
import dev.sojourn.experiment.binding.Kinds;
import dev.sojourn.experiment.evaluate.Evaluation.CaseResult;
import dev.sojourn.experiment.evaluate.Evaluation.Failure;
import dev.sojourn.experiment.evaluate.Evaluation.Sentence;
import dev.sojourn.experiment.file.ScenarioFile;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.resume.RunInputs;
import dev.sojourn.experiment.resume.ScenarioSource;
import dev.sojourn.experiment.store.RecordFile;
import dev.sojourn.experiment.watchdog.Watchdog;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Estimate;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes an evaluation's cases into a folder, runs those that are not stored there, and judges. */
public final class Evaluator {
  /** The file that keeps each contender's results in each case. */
  public static final String STORE = "evaluation.bin";

  private final Request request;
  private final Kinds kinds;
  private final Setup setup;
  private final List<RecordedLink> recordings;
  private final List<Warning> warnings = new ArrayList<>();

  /**
   * Checks a request, and writes nothing.
   *
   * @throws dev.sojourn.experiment.scenario.ScenarioException if the control, the protocol, the
   *     queue or a recording is wrong
   */
  public Evaluator(Request request) {
    this.request = request;
    // All cases share these kinds, so a Java file is compiled once.
    kinds = new Kinds(request.classPath());
    setup = Watchdog.call(() -> Setup.of(request, kinds));
    warnings.addAll(setup.warnings());
    Path traces = request.traces();
    recordings = traces == null ? List.of() : RecordedLink.allIn(traces, warnings);
  }

  /** Returns the name of the control. */
  public String name() {
    return setup.name();
  }

  /** Returns the user's files that it reads. */
  public List<Path> inputFiles() {
    return Stream.concat(setup.controlFiles().stream(), recordings.stream().map(RecordedLink::file))
        .toList();
  }

  /** Writes the cases, and finds which of their results the folder has. */
  public Prepared prepare(ResultFolder folder) throws IOException {
    return new Prepared(folder);
  }

  /** An evaluation whose cases are written, and can be run. */
  public final class Prepared implements Closeable {
    private final Path folder;
    private final List<Warning> early = new ArrayList<>(warnings);
    private final Map<Case, String> files = new LinkedHashMap<>();
    private final List<Trial> trials = new ArrayList<>();
    private final RecordFile store;

    private Prepared(ResultFolder out) throws IOException {
      folder = out.path();
      CaseFiles writer = new CaseFiles(out, early);
      String shared = buildStamp() + digestOf(setup.sharedFiles());
      String own = digestOf(setup.controlFiles());
      for (Group group : Group.values()) {
        if (request.groups().contains(group)) {
          for (Case scenario : new Cases(request.longer()).of(group, recordings, writer)) {
            add(scenario, writer, shared, own);
          }
        }
      }
      Path file = folder.resolve(STORE);
      RecordFile old = Files.exists(file) ? RecordFile.open(file, true) : null;
      if (old != null && old.keys().isEmpty()) {
        // Its first line may be torn, and then nothing that is added could be read.
        old.close();
        old = null;
      }
      store = old != null ? old : RecordFile.create(file);
    }

    private void add(Case scenario, CaseFiles writer, String shared, String own)
        throws IOException {
      String file = writer.writeScenario(scenario.name(), CaseText.of(scenario, setup, request));
      files.put(scenario, file);
      Study study =
          Watchdog.call(
              () ->
                  new ScenarioFile(folder.resolve(file))
                      .study(kinds, UnaryOperator.identity(), unused -> {}));
      String common =
          shared
              + digestOf(Stream.ofNullable(scenario.bottleneck().trace()).toList())
              + CaseText.withoutContenders(scenario, setup, request);
      for (Contender contender : Contender.values()) {
        String all =
            common + setup.protocolOf(contender) + (contender == Contender.CONTROL ? own : "");
        trials.add(
            new Trial(
                scenario, contender, study, Hashing.sha256().hashString(all, UTF_8).toString()));
      }
    }

    /** Returns what is known to be doubtful before anything has run. */
    public List<Warning> warnings() {
      return List.copyOf(early);
    }

    public int cases() {
      return files.size();
    }

    /** Returns in how many cases a contender's results are stored, and still hold. */
    public long stored(Contender contender) {
      Set<String> keys = store.keys();
      return trials.stream()
          .filter(trial -> trial.contender() == contender && keys.contains(trial.key()))
          .count();
    }

    /**
     * Runs what is missing.
     *
     * @param limit the real time for one contender in one case, or null for one that suits each
     * @param command writes the arguments of {@code run} as a command
     */
    public Evaluation run(
        int threads,
        @Nullable Time limit,
        DoubleConsumer progress,
        Function<List<String>, String> command)
        throws IOException {
      Map<String, Trial.Outcome> outcomes =
          new TrialRunner(store, threads, limit).run(trials, progress);
      Comparer comparer = new Comparer(List.copyOf(files.keySet()));
      List<CaseResult> results =
          files.keySet().stream()
              .map(scenario -> resultOf(scenario, outcomes, comparer, command))
              .toList();
      List<Sentence> sentences =
          Stream.of(Group.values())
              .flatMap(group -> Sentences.of(setup.name(), group, results).stream())
              .toList();
      return new Evaluation(
          1,
          setup.name(),
          setup.protocols(),
          "{" + setup.queue() + "}",
          request.seed(),
          request.replications(),
          Comparer.CONFIDENCE,
          comparer.count(),
          Sentences.summary(setup.name(), results, sentences),
          sentences,
          Stream.concat(early.stream(), WarningSummary.of(setup.name(), results).stream()).toList(),
          results);
    }

    private CaseResult resultOf(
        Case scenario,
        Map<String, Trial.Outcome> outcomes,
        Comparer comparer,
        Function<List<String>, String> command) {
      String file = requireNonNull(files.get(scenario));
      Map<Contender, Samples> samples = new EnumMap<>(Contender.class);
      Map<Contender, Map<Quantity, Estimate>> figures = new EnumMap<>(Contender.class);
      Map<Contender, List<Warning>> doubts = new EnumMap<>(Contender.class);
      Map<Contender, Failure> failures = new EnumMap<>(Contender.class);
      Samples alone = victimAlone(scenario, outcomes);
      for (Trial trial :
          trials.stream().filter(each -> each.scenario().equals(scenario)).toList()) {
        Contender contender = trial.contender();
        Trial.Outcome outcome = requireNonNull(outcomes.get(trial.key()));
        Samples found = outcome.samples();
        if (found == null) {
          List<String> again =
              List.of(
                  folder.resolve(file).toString(),
                  "--point",
                  Integer.toString(contender.point + 1),
                  "--replication",
                  Integer.toString(outcome.replication()));
          failures.put(contender, new Failure(outcome.failure(), command.apply(again)));
        } else {
          Samples whole = alone == null ? found : found.withHarm(alone);
          samples.put(contender, whole);
          figures.put(contender, comparer.estimates(whole));
          doubts.put(contender, whole.warnings());
        }
      }
      return new CaseResult(
          scenario.name(),
          scenario.group(),
          scenario.title(),
          file,
          scenario.allConditions(),
          scenario.victim(),
          scenario.warmupSeconds(),
          scenario.durationSeconds(),
          figures,
          comparer.compare(scenario, samples),
          doubts,
          failures);
    }

    private @Nullable Samples victimAlone(Case scenario, Map<String, Trial.Outcome> outcomes) {
      for (Trial trial : trials) {
        Case other = trial.scenario();
        if (trial.contender() == scenario.victim()
            && other.group() == Group.HARM
            && other.victim() == null
            && other.bottleneck().equals(scenario.bottleneck())) {
          return requireNonNull(outcomes.get(trial.key())).samples();
        }
      }
      return null;
    }

    @Override
    public void close() throws IOException {
      store.close();
    }
  }

  private static String digestOf(List<Path> files) throws IOException {
    ScenarioSource unused = new ScenarioSource(Path.of(""), Map.of(), null, List.of());
    return RunInputs.of("", unused, files, "", false).files().stream()
        .map(file -> file.digest() + "\n")
        .collect(joining());
  }

  /** Tells apart two builds of one version, as a checkout makes, by their jars' sizes and times. */
  private static String buildStamp() {
    return Sojourn.version()
        + Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
            .map(File::new)
            .filter(File::isFile)
            .map(jar -> jar.length() + " " + jar.lastModified())
            .sorted()
            .toList();
  }
}
