package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.List;
import java.util.Optional;

/** A Gilbert-Elliott chain over packets, given as netem's {@code loss gemodel} takes it. */
@Kind(name = "gemodel", summary = "A Gilbert-Elliott chain given by netem's numbers.")
public record Gemodel(
    @Setting("'p r 1-h 1-k', as in '1% 10% 70% 0.1%'; the last three may be left out, as in netem.")
        String numbers)
    implements Fault, Validated {
  @Override
  public void validate(Findings findings) {
    try {
      GilbertElliott chain = chain();
      Findings own = new Findings();
      chain.validate(own);
      if (!own.isSound()) {
        findings.at("numbers").error("with p and r both 0% the chain has no state to start in");
      }
    } catch (IllegalArgumentException wrong) {
      findings.at("numbers").error(String.valueOf(wrong.getMessage()));
    }
  }

  private GilbertElliott chain() {
    List<String> words =
        List.of(numbers.strip().replaceFirst("^(loss\\s+)?gemodel\\s+", "").split("\\s+", -1));
    if (words.size() > 4 || !words.stream().allMatch(word -> word.endsWith("%"))) {
      throw new IllegalArgumentException(
          "write one to four numbers, each with %, as in '1% 10% 70% 0.1%'; netem takes a bare 1"
              + " for 1%");
    }
    double[] given = words.stream().mapToDouble(word -> Probability.parse(word).value()).toArray();
    double[] all = {0, 1 - given[0], 1, 0};
    System.arraycopy(given, 0, all, 0, given.length);
    return GilbertElliott.of(GilbertElliott.Step.PACKET, all[0], all[1], all[3], all[2]);
  }

  @Override
  public boolean mayDuplicate() {
    return false;
  }

  @Override
  public Channel open(RandomStream random) {
    return chain().open(random);
  }

  @Override
  public Optional<String> implications(int packetBytes) {
    return chain().implications(packetBytes);
  }
}
