package dev.sojourn.experiment.evaluate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sojourn.experiment.binding.Binder;
import dev.sojourn.experiment.binding.Kinds;
import dev.sojourn.experiment.binding.SettingsChecker;
import dev.sojourn.experiment.document.Documents;
import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.netmodel.queue.QueueDiscipline;
import dev.sojourn.protocols.tcp.CongestionControl;
import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The protocols and the queue that every case uses, checked and written as YAML.
 *
 * @param name the control's
 * @param queue has no size, and no braces
 * @param controlFiles what only the control's results depend on
 * @param sharedFiles what the baselines' results depend on too
 */
record Setup(
    String name,
    Map<Contender, String> protocols,
    String queue,
    List<Path> controlFiles,
    List<Path> sharedFiles,
    List<Warning> warnings) {
  /** The parameter of each case that bounds what a sender may have outstanding. */
  static final String WINDOW = "window";

  private static final String LINUX = "type: tcp, profile: linux";
  private static final String DROP_TAIL = "drop-tail";
  private static final String RECEIVE_WINDOW = "receive_window";
  private static final String SEND_JITTER = "send_jitter";
  private static final Location CONTROL = new Location("CONTROL", 0);
  private static final Location OVER = new Location("--over", 0);
  private static final Location QUEUE = new Location("--queue", 0);

  /**
   * Reads a request's YAML, and compiles any Java files that it names.
   *
   * @throws ScenarioException with the argument at fault as its place
   */
  static Setup of(Request request, Kinds kinds) {
    Set<Path> files = new LinkedHashSet<>(request.classPath());
    Binder binder = new Binder(kinds, Path::of);
    List<Warning> warnings = new ArrayList<>();

    Node.Pairs queue = parse(Objects.requireNonNullElse(request.queue(), DROP_TAIL), QUEUE);
    if (queue.get("packets") != null || queue.get("bytes") != null) {
      throw QUEUE.refusal("each case sets the queue's size; leave out packets and bytes");
    }
    QueueDiscipline discipline =
        bind(binder, queue.with("packets", scalar("100")), QueueDiscipline.class);
    String queueText = keysOf(queue, binder, files);
    files.addAll(kinds.sourceFiles());
    List<Path> shared = List.copyOf(files);

    Node.Pairs control = parse(request.control(), CONTROL);
    String name = nameOf(control);
    if (bind(binder, control, CongestionControl.class).needsEveryMark()
        && discipline instanceof DropTail) {
      warnings.add(
          new Warning(
              "no-marks",
              name
                  + " depends on ECN marks, and a drop-tail queue makes none, so this shows only"
                  + " how it copes with loss; evaluate it with a queue that marks too, as in"
                  + " --queue dualpi2"));
    }
    Node.Pairs over = parse(Objects.requireNonNullElse(request.over(), "{" + LINUX + "}"), OVER);
    if (over.get("congestion") != null) {
      throw OVER.refusal("CONTROL gives the congestion control; leave out congestion");
    }
    Node.Pairs protocol = over.with("congestion", control);
    bind(binder, protocol, Protocol.class);
    String text = keysOf(protocol, binder, files);
    if (over.get(SEND_JITTER) == null) {
      if (accepts(binder, protocol.with(SEND_JITTER, scalar("auto")))) {
        text += ", " + SEND_JITTER + ": auto";
      } else {
        warnings.add(
            new Warning(
                "phase-effect",
                nameOf(over)
                    + " has no send_jitter, so exact timing may decide how its flows share a"
                    + " queue"));
      }
    }
    if (over.get(RECEIVE_WINDOW) == null
        && accepts(binder, protocol.with(RECEIVE_WINDOW, scalar("1GB")))) {
      text += ", " + RECEIVE_WINDOW + ": $" + WINDOW;
    }
    if (request.over() != null) {
      warnings.add(
          new Warning(
              "other-protocol",
              "the baselines run on Linux's TCP whatever --over says, so a difference may come from"
                  + " the protocol and not from the control"));
    }
    files.addAll(kinds.sourceFiles());
    Map<Contender, String> protocols = new EnumMap<>(Contender.class);
    protocols.put(Contender.CONTROL, "{" + text + "}");
    protocols.put(Contender.CUBIC, baseline(Contender.CUBIC));
    protocols.put(Contender.BBR, baseline(Contender.BBR));
    return new Setup(name, protocols, queueText, List.copyOf(files), shared, warnings);
  }

  String protocolOf(Contender contender) {
    return requireNonNull(protocols.get(contender));
  }

  private static String baseline(Contender control) {
    return "{"
        + LINUX
        + ", congestion: "
        + control
        + ", "
        + SEND_JITTER
        + ": auto, "
        + RECEIVE_WINDOW
        + ": $"
        + WINDOW
        + "}";
  }

  private static Node.Pairs parse(String text, Location option) {
    if (text.endsWith(".java") && (!text.contains(": ") || new File(text).exists())) {
      return Node.Pairs.none(option).with("source", new Node.Scalar(text, true, option));
    }
    List<Problem> problems = new ArrayList<>();
    Node node = Documents.readOption(text, option, problems);
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    } else if (node instanceof Node.Scalar) {
      return Node.Pairs.none(option).with("type", node);
    } else if (node instanceof Node.Pairs map) {
      return map;
    }
    throw option.refusal("expected a name, a Java file, or a map with a type or a source");
  }

  private static Node scalar(String text) {
    return new Node.Scalar(text, false, OVER);
  }

  private static <T> T bind(Binder binder, Node.Pairs map, Class<T> family) {
    Findings findings = new Findings();
    T bound = binder.bindAlone(map, family, findings);
    if (bound != null) {
      new SettingsChecker().check(bound, findings);
    }
    List<Problem> problems =
        errorsOf(findings)
            .map(error -> new Problem(map.place().toString(), error.pathText(), error.message()))
            .toList();
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    }
    return requireNonNull(bound);
  }

  private static boolean accepts(Binder binder, Node.Pairs protocol) {
    Findings findings = new Findings();
    binder.bindAlone(protocol, Protocol.class, findings);
    return errorsOf(findings).findAny().isEmpty();
  }

  private static Stream<Finding> errorsOf(Findings findings) {
    return findings.all().stream().filter(each -> each.level() == Finding.Level.ERROR);
  }

  private static String nameOf(Node.Pairs kind) {
    if (kind.get("type") instanceof Node.Scalar type) {
      return type.text();
    }
    return kind.get("source") instanceof Node.Scalar source
        ? new File(source.text()).getName().replaceFirst("(?<=[^.])\\.java$", "")
        : "the control";
  }

  /**
   * Writes a map that has been bound, with its paths made absolute, and adds those to the files.
   */
  private static String keysOf(Node.Pairs map, Binder binder, Set<Path> files) {
    return map.pairs().entrySet().stream()
        .map(
            pair ->
                CaseText.scalar(pair.getKey())
                    + ": "
                    + yamlOf(pair.getValue().value(), binder, files))
        .collect(joining(", "));
  }

  private static String yamlOf(Node node, Binder binder, Set<Path> files) {
    Optional<Path> file = binder.pathOf(node).map(Path::toAbsolutePath);
    if (file.isPresent()) {
      files.add(file.get());
      return CaseText.scalar(file.get().toString());
    } else if (node instanceof Node.Pairs map) {
      return "{" + keysOf(map, binder, files) + "}";
    } else if (node instanceof Node.Items list) {
      return list.items().stream()
          .map(item -> yamlOf(item, binder, files))
          .collect(joining(", ", "[", "]"));
    }
    return node instanceof Node.Scalar scalar && !scalar.spellsNull()
        ? CaseText.scalar(scalar.text())
        : "null";
  }
}
