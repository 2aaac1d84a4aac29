package dev.sojourn.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.BoundingBox;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.evaluate.Contender;
import dev.sojourn.experiment.evaluate.Evaluation;
import dev.sojourn.experiment.evaluate.Evaluator;
import dev.sojourn.experiment.evaluate.Group;
import dev.sojourn.experiment.evaluate.Quantity;
import dev.sojourn.experiment.evaluate.Request;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.report.page.EvaluationPage;
import dev.sojourn.report.page.ReportPage;
import dev.sojourn.report.text.EstimateText;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReportPageTest {
  private static final String TWO_FLOWS =
      """
      topology:
        defaults: {bandwidth: 2Mbps, delay: 5ms, queue: {packets: 20}}
        links: [{from: a, to: b}, {from: b, to: c, bandwidth: 1Mbps}]
      flows:
        - {name: voice, from: a, to: c, load: {type: poisson, rate: 700kbps, size: 500B}}
        - {name: files, from: b, to: c, protocol: go-back-n, load: {type: poisson, rate: 100kbps, size: 1000B}}
        - {name: bulk, from: a, to: b, protocol: tcp, load: {type: cbr, rate: 2pps, size: 100B}}
      faults:
        - {type: loss, link: b->c, probability: 2%}
        - {type: outage, link: a->b, at: 6s, for: 1s}
      run: {duration: 10s, warmup: 1s}
      """;

  private Playwright playwright;
  private Browser browser;
  private Path folder;
  private Results results;

  @BeforeAll
  void launch() {
    Path chromium = Programs.find("chromium", "chromium-browser", "google-chrome");
    playwright = Playwright.create();
    browser = OpenPage.launch(playwright, chromium);
  }

  @AfterAll
  void quit() {
    Optional.ofNullable(playwright).ifPresent(Playwright::close);
  }

  @BeforeEach
  void takeFolder(@TempDir Path fresh) {
    folder = fresh;
  }

  /** The page is made from the stored files, so what it shows is held against those. */
  private OpenPage open(String yaml, int width) throws IOException {
    ResultFolder.save(
        folder, Experiment.read(Files.writeString(folder.resolve("s.yaml"), yaml)).run());
    results = ResultFolder.readWithRecording(folder);
    Files.write(folder.resolve(ResultFolder.REPORT), ReportPage.of(results));
    return new OpenPage(browser, folder.resolve(ResultFolder.REPORT), width);
  }

  private static String textOf(Estimates row, Metric metric) {
    return row.find(metric).map(found -> EstimateText.of(found, metric.unit())).orElse("–");
  }

  @Test
  void aSweepOverFilesShowsDistributionsThatCountEveryFile() throws IOException {
    for (int mbps : List.of(1, 2, 4, 8)) {
      Files.writeString(folder.resolve(mbps + " & co.log"), "0 " + mbps + "\n1 " + mbps + "\n");
    }
    String yaml =
        """
        sweep: {trace: {files: "*.log"}}
        topology: {links: [{from: a, to: b, bandwidth: {type: trace, file: $trace}, delay: 0s, queue: {packets: 5}}]}
        flows: [{name: f, from: a, to: b, load: {type: cbr, rate: 1.5Mbps, size: 1000B, count: 100}}]
        run: {duration: {length_of: $trace}}
        """;
    try (OpenPage report = open(yaml, 1280)) {
      Locator curve = report.figure("completion time across files");
      List<String> steps = Files.readAllLines(report.save(curve, "CSV").path());

      // The slowest link loses messages, so its flow never completes.
      assertThat(steps.get(steps.size() - 1)).contains(",0.75,");
      assertThat(curve.textContent()).contains("There is no value for 1 file");
      assertThat(report.figure("Each file").textContent()).contains("8 & co.log");
      assertThat(
              Files.readAllLines(report.save(report.figure("Percentiles and means"), "CSV").path()))
          .anyMatch(row -> row.matches("goodput,goodput_bps(,[\\d.]+){4},.*"))
          .noneMatch(row -> row.contains("±") || row.contains("kbps"));
      report.page.locator("#across").getByLabel("Log scale").check();
      report.page.locator("#across").getByLabel("All metrics").check();
      assertThat(report.texts("#across h3")).contains("jitter across files");
    }
  }

  @Test
  void numbersAreThoseOfTheResults() throws IOException {
    try (OpenPage report = open(TWO_FLOWS, 1280)) {
      PointResult point = results.onlyPoint();
      assertThat(report.texts(".card[data-metric=delay_s] .value"))
          .containsExactly(textOf(point.total(), Metric.DELAY));
      for (Scope scope : List.of(Scope.FLOW, Scope.LINK)) {
        Locator table = report.figure(scope == Scope.FLOW ? "Flows" : "Links");
        List<Metric> metrics =
            table.locator("th.number").all().stream()
                .map(head -> Metric.of(scope, head.getAttribute("data-key")))
                .toList();
        assertThat(metrics).hasSizeGreaterThan(6);
        assertThat(table.locator("td").allTextContents())
            .isEqualTo(
                point.all(scope).entrySet().stream()
                    .flatMap(
                        row ->
                            Stream.concat(
                                Stream.of(row.getKey()),
                                metrics.stream().map(metric -> textOf(row.getValue(), metric))))
                    .toList());
      }
      Estimate delay = point.flow("voice").find(Metric.DELAY).orElseThrow();
      assertThat(report.save(report.figure("Flows"), "CSV").path())
          .content(UTF_8)
          .contains(delay.mean() + "," + delay.low() + "," + delay.high());
      assertThat(report.texts("#record code")).contains(point.fingerprint());
    }
  }

  @Test
  void aModelWithoutPacketsHasItsStationsAndItsTheory() throws IOException {
    String yaml =
        """
        model:
          type: stations
          sources: [{name: jobs, to: desk, gap: {type: exponential, mean: 2s}}]
          stations: [{name: desk, service: {type: exponential, mean: 1s}}]
        run: {duration: 1000s}
        """;
    try (OpenPage report = open(yaml, 1280)) {
      Estimates desk = results.onlyPoint().station("desk");
      assertThat(report.figure("Stations").locator("td").allTextContents())
          .contains("desk", textOf(desk, Metric.UTILIZATION), textOf(desk, Metric.WAITING));
      assertThat(report.texts(".card[data-metric=utilization]").get(0))
          .contains("M/M/1 gives 50 %");
      assertThat(report.texts("#series h3")).contains("queue of desk");
    }
  }

  @Test
  void writesAnyEstimateAsTheTerminalDoes() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> units = List.of("number", "number", "ratio", "seconds", "rate");
    List<List<Object>> cases = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      double size = Math.pow(10, random.nextDouble(-10, 12));
      double mean = i % 7 == 0 ? 0 : i % 11 == 0 ? Math.rint(size) : size;
      double width = i % 3 == 0 ? 0 : size * Math.pow(10, random.nextDouble(-8, 0));
      Estimate estimate =
          new Estimate(mean, Math.max(0, mean - width), mean + width * random.nextDouble(2), 10);
      cases.add(List.of(List.of(mean, estimate.low(), estimate.high()), units.get(i % 5)));
      expected.add(
          EstimateText.of(
              estimate,
              List.of(
                      Metric.Unit.COUNT,
                      Metric.Unit.NUMBER,
                      Metric.Unit.RATIO,
                      Metric.Unit.SECONDS,
                      Metric.Unit.BITS_PER_SECOND)
                  .get(i % 5)));
    }
    try (OpenPage report = open(TWO_FLOWS, 1280)) {
      assertThat(report.page.evaluate("cases => cases.map(each => estimateText(...each))", cases))
          .isEqualTo(expected);
    }
  }

  @Test
  void clicksPickSortAndPlay() throws IOException {
    try (OpenPage report = open(TWO_FLOWS, 1280)) {
      assertThat(report.texts("#details h3")).containsExactly("b->c");
      Locator drawing = report.page.locator("#network .frame > svg");
      BoundingBox box = drawing.boundingBox();
      drawing.click(
          new Locator.ClickOptions().setPosition(box.width * 0.17, (box.height - 22) / 2));
      assertThat(report.texts("#details h3")).containsExactly("a->b");
      assertThat(report.texts("#details dd"))
          .contains(textOf(results.onlyPoint().link("a->b"), Metric.UTILIZATION));
      report.figure("Flows").getByText("files").click();
      assertThat(report.texts("#details dd"))
          .contains(textOf(results.onlyPoint().flow("files"), Metric.RETRANSMISSIONS));

      report.figure("Links").locator("th[data-key=utilization] button").click();
      assertThat(report.figure("Links").locator("td button").allTextContents())
          .containsExactly("b->c", "a->b", "c->b", "b->a");

      Locator slider = report.page.getByLabel("Time", new Page.GetByLabelOptions().setExact(true));
      // A sample is 20 ms, so the outage takes up those from 301 to 350.
      for (int sample : List.of(0, 300, 301, 350, 351)) {
        slider.fill(Integer.toString(sample));
        assertThat(report.page.locator("#network path.down").count())
            .as("crosses at sample %d", sample)
            .isEqualTo(sample == 300 || sample == 351 ? 0 : 1);
      }
      slider.fill("325");
      assertThat(report.texts("#network output")).containsExactly("6.500 s");
      assertThat(report.save(report.figure("3 nodes and 2 links"), "CSV").path())
          .content(UTF_8)
          .as("in the outage")
          .contains("a->b,0,");
      report.page.getByText("Play", new Page.GetByTextOptions().setExact(true)).click();
      report.page.waitForFunction("() => document.querySelector('#network input').value > 330");
    }
  }

  @Test
  void chartsShowOutagesLossesAndUnusedTransitions() throws IOException {
    try (OpenPage report = open(TWO_FLOWS, 1280)) {
      Locator goodput = report.figure("goodput");
      double axis = goodput.locator("rect.warm-up").first().boundingBox().width * 10;
      assertThat(
              goodput.locator("rect.outage").first().boundingBox().x
                  - goodput.locator("rect.warm-up").first().boundingBox().x)
          .isCloseTo(0.6 * axis, within(1.0));
      assertThat(report.save(goodput, "SVG").path())
          .content(UTF_8)
          .startsWith("<svg xmlns=\"http://www.w3.org/2000/svg\"")
          .contains("voice", "time (s)");

      report.page.locator("#messages select").selectOption("files");
      report.page.getByText("Next loss").click();
      assertThat(report.page.locator("#messages .arrow.lost").count()).isPositive();
      assertThat(report.page.locator("#messages .arrow.again").count()).isPositive();
      assertThat(report.page.locator("#messages .timeout").count()).isPositive();
      Locator length = report.page.locator("#messages input[type=number]").last();
      double before = Double.parseDouble(length.inputValue());
      report.page.locator("#messages").getByLabel("Zoom in").click();
      assertThat(Double.parseDouble(length.inputValue()))
          .isCloseTo(before / 1.6, within(before / 100));
      assertThat(report.texts("#messages .never")).isEmpty();
      report.page.locator("#messages select").selectOption("bulk");
      assertThat(report.texts("#messages .never"))
          .isNotEmpty()
          .allMatch(text -> text.contains("never"));
    }
  }

  @Test
  void sweepHasBandsAndTheoryAndFitsAPhone() throws IOException {
    try (OpenPage report =
        open(
            """
            sweep: {rate: [20pps, 50pps, 80pps]}
            topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 0s, queue: {packets: unlimited}}]}
            flows: [{name: f, from: a, to: b, load: {type: poisson, rate: $rate, size: {type: exponential, mean: 10kB}}}]
            run: {duration: 100s, warmup: 5s}
            """,
            360)) {
      Locator delay =
          report.page.locator(
              "#sweep figure", new Page.LocatorOptions().setHasText("mean delay of f"));
      assertThat(delay.locator(".band").count()).isOne();
      assertThat(report.save(delay, "CSV").path())
          .content(UTF_8)
          .containsPattern("M/M/1,50,0\\.0(2|1999)");
      report.page.locator("#sweep td button").last().click();
      assertThat(report.texts(".card[data-metric=delay_s] .value"))
          .containsExactly(textOf(results.points().get(2).total(), Metric.DELAY));
      assertThat((Integer) report.page.evaluate("document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
    }
  }

  @Test
  void aFatTreeIsDrawnInRows() throws IOException {
    try (OpenPage report =
        open(
            """
            topology: {generator: {type: fat-tree, k: 4}, defaults: {bandwidth: 1Gbps, delay: 1ms}}
            flows: [{name: f, from: h0, to: h15, load: {type: cbr, rate: 10pps, size: 100B}}]
            run: {duration: 1s}
            """,
            1200)) {
      assertThat(
              report.page.evaluate(
                  "d3.sort(d3.group(positionsOf(DATA.networks[0]), ([, y]) => y), ([y]) => y)"
                      + ".map(([, row]) => new Set(row.map(([x]) => x)).size)"))
          .isEqualTo(List.of(4, 8, 8, 16));
    }
  }

  @Test
  void namesStayText() throws IOException {
    String node = "</script><img src=x onerror=alert(1)>";
    String flow = "=1+1,\"<!--<script>";
    try (OpenPage report =
        open(
            """
            topology: {links: [{from: 'NODE', to: __proto__, bandwidth: 1Mbps, delay: 1ms}]}
            flows: [{name: 'FLOW', from: 'NODE', to: __proto__, load: {type: poisson, rate: 50pps, size: 100B}}]
            record: {captures: {flow: 'FLOW'}}
            run: {duration: 2s}
            """
                .replace("NODE", node)
                .replace("FLOW", flow),
            1280)) {
      report.page.locator("#series .frame").first().hover();
      assertThat(report.texts("#tooltip div")).anyMatch(text -> text.startsWith("=1+1"));
      assertThat(report.texts("#details h3")).containsExactly(node + "->__proto__");
      assertThat(report.page.locator("img").count()).isZero();
      assertThat(report.page.locator("script").count()).isEqualTo(2);
      Download chart = report.save(report.page.locator("#messages figure").first(), "CSV");
      assertThat(chart.suggestedFilename())
          .matches("sojourn-[a-z-]*messages-of-1-1-script[a-z0-9-]*\\.csv");
      assertThat(report.save(report.figure("Flows"), "CSV").path())
          .content(UTF_8)
          .contains("\r\n\"'=1+1,\"\"<!--<script>\",");
      assertThat(folder.resolve("captures/flow-1-1-script.pcapng")).exists();
    }
  }

  @Test
  void tenThousandNodesStaySmallAndSayWhatWasThinned() throws IOException {
    try (OpenPage report =
        open(
            """
            topology: {generator: {type: grid, rows: 100, columns: 100}, defaults: {bandwidth: 10Mbps, delay: 1ms}}
            flows: [{name: f, pattern: {type: incast, to: n0}, load: {type: poisson, rate: 0.2pps, size: 1000B}}]
            run: {duration: 1s, replications: 2}
            """,
            1280)) {
      assertThat(Files.size(folder.resolve(ResultFolder.REPORT))).isLessThan(10_000_000);
      assertThat(report.figure("10,000 nodes and 19,800 links").locator("path.links").count())
          .isPositive();
      assertThat(report.texts("#thinned li")).anyMatch(text -> text.contains("of 9999 flows"));
      assertThat(report.figure("Links").locator("figcaption").textContent()).contains("of 39,600");
    }
  }

  @Test
  void anEvaluationShowsItsFiguresAndKeepsNamesAsText() throws IOException {
    String name = "a&amp;b '${x}'.txt";
    Path traces = Files.createDirectory(folder.resolve("traces"));
    Files.writeString(traces.resolve(name), "0 1\n5 2\n10 1\n");
    Request request =
        new Request(
            "vegas",
            null,
            null,
            traces,
            Set.of(Group.REORDERING, Group.TRACES),
            2,
            1,
            1,
            List.of());
    Evaluation evaluation;
    try (ResultFolder out = ResultFolder.prepare(folder);
        Evaluator.Prepared prepared = new Evaluator(request).prepare(out)) {
      evaluation = prepared.run(2, null, unused -> {}, Object::toString);
    }
    String markup = "</script><img src=x>";
    Evaluation renamed =
        new Evaluation(
            1,
            markup,
            evaluation.protocols(),
            evaluation.queue(),
            1,
            2,
            0.95,
            evaluation.comparisons(),
            evaluation.summary(),
            evaluation.sentences(),
            evaluation.warnings(),
            evaluation.cases());
    Path file = Files.write(folder.resolve(Evaluation.PAGE), EvaluationPage.of(renamed));

    try (OpenPage open = new OpenPage(browser, file, 1200)) {
      assertThat(open.texts("h1")).containsExactly(markup + " beside Linux's CUBIC and BBR");
      assertThat(open.figure(name).locator(".point").count()).isEqualTo(3);
      assertThat(open.texts(".findings li > :last-child"))
          .containsExactlyElementsOf(
              evaluation.sentences().stream().map(Evaluation.Sentence::text).toList());
      double delay =
          evaluation
              .cases()
              .get(0)
              .figures()
              .get(Contender.CONTROL)
              .get(Quantity.QUEUE_DELAY)
              .mean();
      String cell =
          open.figure("Queueing delay by reordering").locator(".cell text").first().textContent();
      assertThat(Double.parseDouble(cell.replace("*", ""))).isCloseTo(1e3 * delay, within(0.051));
      assertThat(open.page.locator("main").textContent()).doesNotContain("undefined", "NaN");
    }
  }
}
