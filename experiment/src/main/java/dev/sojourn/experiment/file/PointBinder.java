package dev.sojourn.experiment.file;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.binding.Binder;
import dev.sojourn.experiment.binding.FileDuration;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Binds one point's document, whose duration may be the length of a recording in it. */
final class PointBinder {
  private static final String RUN = "run";
  private static final String DURATION = "duration";

  /** Stands in until the length is known. It is so long that it causes no mistakes of its own. */
  private static final Time UNKNOWN = new Time(Long.MAX_VALUE / 2);

  private final Binder binder;
  private final List<String> fileKeys;

  PointBinder(Binder binder, List<String> fileKeys) {
    this.binder = binder;
    this.fileKeys = fileKeys;
  }

  /** Takes the point's swept file too, whose content need not then stay in memory. */
  Scenario bind(Node.Pairs document, @Nullable Path sweptFile, Findings findings) {
    Node.Pairs ofFile = fileDurationIn(document);
    Node.Pairs timed = document;
    if (ofFile != null) {
      Findings atDuration = findings.at(RUN).at(DURATION);
      FileDuration duration = binder.bindAlone(ofFile, FileDuration.class, atDuration);
      Findings ofDraft = new Findings();
      Scenario draft = bindAsWritten(withDuration(document, UNKNOWN), ofDraft);
      Optional<Time> length =
          duration != null && atDuration.isSound() && ofDraft.isSound()
              ? duration.in(draft, atDuration)
              : Optional.empty();
      timed = withDuration(document, length.orElse(UNKNOWN));
    } else if (sweptFile != null
        && document.get(RUN) instanceof Node.Pairs run
        && run.get(DURATION) instanceof Node.Scalar word
        && word.text().matches("\\p{L}.*")) {
      findings
          .at(RUN)
          .at(DURATION)
          .error(
              "is not a time; to run each file for its own length, write {length_of: $NAME}, with"
                  + " the name that sweeps the files");
    }
    Scenario scenario = bindAsWritten(timed, findings);
    if (sweptFile != null && findings.isSound()) {
      FileDuration.usesOf(sweptFile, scenario).forEach(use -> use.recording().memo().keepSoftly());
    }
    return scenario;
  }

  private Scenario bindAsWritten(Node.Pairs document, Findings findings) {
    return requireNonNull(binder.bind(document, Scenario.class, fileKeys, findings));
  }

  /** Returns a point's settings, in which a duration that was written as a file's stays so. */
  Map<String, Object> effective(Scenario scenario, Node.Pairs written) {
    Map<String, Object> settings = EffectiveScenario.of(scenario, written);
    Node.Pairs ofFile = fileDurationIn(written);
    if (ofFile != null && settings.get(RUN) instanceof Map<?, ?> run) {
      Map<Object, Object> asWritten = new LinkedHashMap<>(run);
      asWritten.put(DURATION, EffectiveScenario.plain(ofFile, binder::pathOf));
      settings.put(RUN, asWritten);
    }
    return settings;
  }

  private static Node.@Nullable Pairs fileDurationIn(Node.Pairs document) {
    return document.get(RUN) instanceof Node.Pairs run
            && run.get(DURATION) instanceof Node.Pairs map
        ? map
        : null;
  }

  private static Node.Pairs withDuration(Node.Pairs document, Time duration) {
    Node.Pairs run = (Node.Pairs) requireNonNull(document.get(RUN));
    return document.with(
        RUN, run.with(DURATION, new Node.Scalar(duration.toString(), false, run.place())));
  }
}
