package dev.sojourn.protocols.wifi;

import static java.util.stream.Collectors.joining;

import dev.sojourn.netmodel.endpoint.RadioAccess;
import dev.sojourn.netmodel.endpoint.RadioAgent;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Validated;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** 802.11's distributed coordination function: CSMA/CA with acknowledgements. */
@Kind(name = "wifi", summary = "802.11 DCF: CSMA/CA with ACKs, and RTS/CTS if wanted.")
public record Wifi(
    @Setting(value = "The timings and rates.", byDefault = "802.11g") Standard standard,
    @Setting(value = "Whether a frame is announced by RTS and CTS.", byDefault = "false")
        boolean rts,
    @Setting(value = "Only frames longer than this are.", byDefault = "0B") Size rtsThreshold,
    @Setting(
            "The rate of RTS, CTS, ACKs and broadcasts; if not given, the fastest basic rate up to"
                + " the data's, and the slowest for broadcasts.")
        @Nullable BitRate controlRate,
    @Setting(
            value = "How often an RTS, or data without one, is sent before it is dropped.",
            byDefault = "7",
            min = 1)
        int attempts,
    @Setting(value = "The same for data that follows a CTS.", byDefault = "4", min = 1)
        int longAttempts,
    @Setting(value = "How a station chooses its rate, up to its bandwidth.", byDefault = "none")
        Adaptation adaptation,
    @Setting(
            value = "The most packets in one frame, which holds up to 7935 B.",
            byDefault = "1",
            min = 1,
            max = 256)
        int aggregate)
    implements RadioAccess, Validated {
  /** How a station chooses its rate. */
  public enum Adaptation {
    NONE,
    /** Automatic rate fallback. Faster rates then need more power than the slowest. */
    ARF
  }

  /** Returns the usual settings of a standard. */
  public static Wifi of(Standard standard, boolean rts) {
    return new Wifi(standard, rts, Size.bytes(0), null, 7, 4, Adaptation.NONE, 1);
  }

  @Override
  public void validate(Findings findings) {
    if (controlRate != null) {
      whyUnsupported(controlRate).ifPresent(findings.at("control_rate")::error);
    }
    if (!rts && rtsThreshold.bytes() > 0) {
      findings.at("rts_threshold").error("only matters with 'rts: true'; add that, or remove it");
    }
  }

  @Override
  public Optional<String> whyUnsupported(BitRate rate) {
    Phy phy = Phy.of(standard);
    return phy.indexOf(rate.bitsPerSecond()) >= 0
        ? Optional.empty()
        : Optional.of(
            standard
                + " has no rate of "
                + rate
                + "; choose from "
                + phy.rates().stream()
                    .map(each -> new BitRate(each.bitsPerSecond()).toString())
                    .collect(joining(", "))
                + ", or another standard");
  }

  @Override
  public RadioAgent station() {
    return new DcfStation(this);
  }
}
