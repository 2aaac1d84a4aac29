package dev.sojourn.experiment.file;

import dev.sojourn.experiment.binding.Binder;
import dev.sojourn.experiment.binding.Kinds;
import dev.sojourn.experiment.document.DocumentDigest;
import dev.sojourn.experiment.document.Documents;
import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.TextFile;
import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.settings.text.Suggestions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file into the checked points of its sweep, or every mistake in it. */
public final class ScenarioFile {
  private static final String VERSION = "version";
  private static final String SEED = "seed";
  private static final List<String> FILE_KEYS = List.of(VERSION, Sweep.PARAMETERS, Sweep.SWEEP);
  private static final Pattern LINE_OF_PLACE = Pattern.compile(":(\\d{1,9})$");

  private final Path file;
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Optional<String> assumedEncoding;
  private final Node.Pairs root;
  private final Sweep sweep;
  private Node.Pairs body;

  /**
   * Reads the text.
   *
   * @throws ScenarioException if it is not even a YAML or JSON map
   */
  public ScenarioFile(Path file) {
    this.file = file;
    if (file.toString().endsWith(".java")) {
      throw new Location(file.toString(), 0)
          .refusal(
              "this is Java source; give a scenario that names it, as in 'protocol: {source: "
                  + file.getFileName()
                  + "}'");
    }
    TextFile.Text text;
    try {
      text = TextFile.read(file);
    } catch (FormatException unreadable) {
      throw new Location(file.toString(), unreadable.line()).refusal(unreadable.problem());
    }
    assumedEncoding = text.assumption();
    Node document = Documents.read(text.content(), file.toString(), problems);
    if (!(document instanceof Node.Pairs map)) {
      throw document
          .place()
          .refusal(
              "a scenario is a map with the keys topology, flows and run, and this is not one");
    }
    root = map;
    requireKnownVersion(root.get(VERSION));
    sweep = new Sweep(root, problems);
    body = root.with(VERSION, null).with(Sweep.PARAMETERS, null).with(Sweep.SWEEP, null);
  }

  /** Returns a checksum of what the file says, which its comments and layout do not change. */
  public String digest() {
    return DocumentDigest.of(root);
  }

  /** Gives a value, in YAML, to a parameter or to the setting at a dotted path. */
  public void set(String name, String text) {
    Location option = new Location("--set " + name, 0);
    Node value = Documents.readOption(text, option, problems);
    String section = name.split("[.\\[]", -1)[0];
    String inSection = name.substring(Math.min(name.length(), section.length() + 1));
    if (value instanceof Node.Empty) {
      problems.add(option.problem("there is no value after the '='"));
    } else if (sweep.names().contains(name) || References.namesIn(root).contains(name)) {
      sweep.fix(name, value);
    } else if (section.equals(Sweep.PARAMETERS) && References.NAME.matcher(inSection).matches()) {
      sweep.fix(inSection, value);
    } else if (section.equals(Sweep.SWEEP) && References.NAME.matcher(inSection).matches()) {
      sweep.vary(inSection, value);
    } else if (name.equals(Sweep.PARAMETERS) && value instanceof Node.Pairs values) {
      values.pairs().forEach((parameter, pair) -> sweep.fix(parameter, pair.value()));
    } else if (name.equals(Sweep.SWEEP) && value instanceof Node.Pairs lists) {
      lists.pairs().forEach((parameter, pair) -> sweep.vary(parameter, pair.value()));
    } else if (FILE_KEYS.contains(section)) {
      problems.add(
          option.problem(
              "this cannot be set; write NAME=VALUE for a parameter, or sweep.NAME=[A, B]"));
    } else if (body.get(section) == null && sweep.names().contains(section)) {
      problems.add(option.problem(PathSetting.wholeOnly(section)));
    } else if (name.contains(".") || name.contains("[") || isTopLevelKey(name)) {
      body = PathSetting.apply(body, name, value);
    } else {
      problems.add(
          option.problem(
              "unknown parameter '"
                  + name
                  + "'; "
                  + remedyFor(name)
                  + " (a path such as run.duration can be set too)"));
    }
  }

  private String remedyFor(String name) {
    return Suggestions.didYouMean(name, sweep.names())
        .or(() -> Suggestions.didYouMean(name, new TreeSet<>(Binder.keysOf(Scenario.class))))
        .orElseGet(() -> Suggestions.choices(sweep.names()));
  }

  private boolean isTopLevelKey(String name) {
    return body.get(name) != null || Binder.keysOf(Scenario.class).contains(name);
  }

  /** Replaces the seed, or the value of the parameter that it is taken from. */
  public void setSeed(long seed) {
    Node value = new Node.Scalar(Long.toString(seed), false, new Location("--seed", 0));
    String parameter = References.nameIn(body.get(SEED));
    if (parameter != null) {
      sweep.fix(parameter, value);
    } else {
      body = body.with(SEED, value);
    }
  }

  /**
   * Binds and checks every point.
   *
   * @param relocate says where a path that the scenario names is now
   * @param inputs gets each file that it names, in that place
   * @throws ScenarioException with every mistake, in the order of their lines
   */
  public Study study(Kinds kinds, UnaryOperator<Path> relocate, Consumer<Path> inputs) {
    Path folder = file.getParent();
    Binder binder =
        new Binder(
            kinds,
            text -> {
              Path path = relocate.apply(folder != null ? folder.resolve(text) : Path.of(text));
              inputs.accept(path);
              return path;
            });
    PointBinder pointBinder = new PointBinder(binder, FILE_KEYS);
    SweptFiles files = sweep.findFiles(file, relocate);
    if (files != null) {
      files.paths().forEach(inputs);
    }
    sweep.roundRanges(
        point -> binder.wholeNumbersIn(new References(point).resolve(body), Scenario.class));
    List<Map<String, Node>> points = sweep.points(root.place());
    requireUsed(points);
    StudyBuilder study = new StudyBuilder();
    for (Map<String, Node> parameters : points) {
      WatchedThread.beat();
      if (files == null) {
        problems.addAll(add(parameters, null, pointBinder, study));
      } else if (!files.isSetAside(files.nameAt(parameters))) {
        String name = files.nameAt(parameters);
        List<Problem> mistakes = add(parameters, files.pathOf(name), pointBinder, study);
        if (!mistakes.isEmpty()) {
          files.setAside(name, mistakes);
        }
      }
    }
    problems.addAll(files == null ? List.of() : files.problems());
    if (!problems.isEmpty()) {
      throw new ScenarioException(
          problems.stream().sorted(Comparator.comparingInt(ScenarioFile::line)).toList());
    }
    if (files != null) {
      study.setAside(
          point -> files.isSetAside(String.valueOf(point.get(files.parameter))), files.warnings());
    }
    return study.build(sweep.sections(binder::pathOf));
  }

  private void requireUsed(List<Map<String, Node>> points) {
    Node.Pairs withSections =
        body.with(Sweep.PARAMETERS, root.get(Sweep.PARAMETERS))
            .with(Sweep.SWEEP, root.get(Sweep.SWEEP));
    Set<String> used = References.namesIn(withSections);
    points.forEach(
        point -> point.values().forEach(value -> used.addAll(References.namesIn(value))));
    if (!sweep.names().isEmpty()) {
      sweep.requireUsed(References.namesIn(root), used);
    }
  }

  /** Adds a point to the study, unless it has mistakes, which are returned. */
  private List<Problem> add(
      Map<String, Node> parameters,
      @Nullable Path sweptFile,
      PointBinder binder,
      StudyBuilder study) {
    Node.Pairs resolved = new References(parameters).resolve(body);
    Findings findings = new Findings();
    assumedEncoding.ifPresent(what -> findings.warning("assumed", what));
    Scenario scenario = binder.bind(resolved, sweptFile, findings);
    List<Problem> mistakes = new ArrayList<>();
    for (Finding error :
        study.add(
            EffectiveScenario.plain(parameters, unused -> Optional.empty()),
            scenario,
            () -> binder.effective(scenario, body),
            findings)) {
      mistakes.add(
          new Problem(
              resolved.placeOf(error.path()).toString(), error.pathText(), error.message()));
    }
    return mistakes;
  }

  private static int line(Problem problem) {
    Matcher line = LINE_OF_PLACE.matcher(problem.place());
    return line.find() ? Integer.parseInt(line.group(1)) : 0;
  }

  /** A later version's keys would all look like mistakes, so nothing more is checked. */
  private static void requireKnownVersion(@Nullable Node version) {
    BigDecimal number =
        version instanceof Node.Scalar scalar ? Decimals.parse(scalar.text()) : null;
    if (version != null
        && (number == null || number.compareTo(BigDecimal.valueOf(Study.FORMAT_VERSION)) != 0)) {
      throw version
          .place()
          .refusal(
              "this Sojourn reads scenarios of version "
                  + Study.FORMAT_VERSION
                  + (version instanceof Node.Scalar scalar ? ", not version " + scalar.text() : "")
                  + "; correct it, or use a newer Sojourn");
    }
  }
}
