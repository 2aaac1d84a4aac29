package dev.sojourn.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.report.text.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The report: one HTML file that needs nothing else, and asks the network for nothing. */
public final class ReportPage {
  private static final List<String> SCRIPTS =
      List.of(
          "d3.min.js",
          "dom.js",
          "format.js",
          "results.js",
          "save.js",
          "figure.js",
          "plot.js",
          "table.js",
          "layout.js",
          "topology.js",
          "network.js",
          "overview.js",
          "sweep.js",
          "delays.js",
          "series.js",
          "chart.js",
          "sequence.js",
          "machine.js",
          "record.js",
          "main.js");

  private ReportPage() {}

  /**
   * Returns the page of some results. Without their recording it has no network, series or
   * messages.
   */
  public static String of(Results results) {
    String script =
        SCRIPTS.stream()
            .map(ReportPage::resource)
            .collect(Collectors.joining("\n", "\"use strict\";\n", ""));
    Map<String, Object> data = new PageData(results).toMap();
    return "<!DOCTYPE html>\n"
        + "<html lang=\"en\">\n"
        + "<head>\n"
        + "<meta charset=\"utf-8\">\n"
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
        + " style-src 'unsafe-inline'; img-src data:; script-src 'sha256-"
        + hash(script)
        + "'\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<link rel=\"icon\" href=\"data:,\">\n"
        + "<title>"
        + escaped(data.get("title") + " · Sojourn")
        + "</title>\n"
        + "<style>\n"
        + resource("style.css")
        + "</style>\n</head>\n<body>\n"
        + "<noscript><pre>"
        + escaped(String.join("\n", Summary.of(results)))
        + "</pre></noscript>\n"
        // With no "<" in it, no name can end the element or open a comment.
        + "<script id=\"data\" type=\"application/json\">"
        + PlainJson.onOneLine(data).replace("<", "\\u003c")
        + "</script>\n"
        + "<script>"
        + script
        + "</script>\n</body>\n</html>\n";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** Browsers hash a script with its line endings made plain, whatever the checkout did to them. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JDK has SHA-256", impossible);
    }
  }
}
