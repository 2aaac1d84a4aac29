// Puts the page of an evaluation together.

const CASES = d3.group(EVALUATION.cases, (result) => result.group);
const MOST_SINGLE_CHARTS = 24;

const millis = (seconds) => Math.round(seconds * 1e3) + " ms";
const percent = (ratio) => Number((ratio * 100).toPrecision(3)) + "%";
const BY_RTT = { key: "rtt_s", label: "round trip", text: millis };

const plots = (...figures) => html("div", { class: "plots" }, figures);
const stack = (...figures) => html("div", { class: "stack" }, figures);

function utilizationAndDelay(by, results, columns, rows) {
  return [
    heatMaps({ title: "Utilization by " + by, results, key: "utilization_ratio", columns, rows }),
    heatMaps({ title: "Queueing delay by " + by, results, key: "queue_delay_s", columns, rows }),
  ];
}

function chartOfEach(results) {
  return [
    plots(results.slice(0, MOST_SINGLE_CHARTS).map((result) => throughputAgainstDelay(result.title, [result], "throughput_bps"))),
    results.length > MOST_SINGLE_CHARTS && remark(`These are the first ${MOST_SINGLE_CHARTS} of ${results.length}; the table has them all.`),
  ];
}

function pathCharts(results) {
  const byRate = results.filter(({ conditions }) => conditions.buffer_bdp === 1);
  const rate = results.find(({ conditions }) => conditions.buffer_bdp !== 1).conditions.rate_bps;
  const byBuffer = results.filter(({ conditions }) => conditions.rate_bps === rate);
  return stack(
    utilizationAndDelay("rate and round trip, with a buffer of 1 BDP", byRate, BY_RTT, {
      key: "rate_bps",
      label: "rate",
      text: (value) => valueText(value, "rate"),
    }),
    utilizationAndDelay("buffer and round trip, at " + valueText(rate, "rate"), byBuffer, BY_RTT, {
      key: "buffer_bdp",
      label: "buffer",
      text: (value) => value + " BDP",
    }),
  );
}

function harmCharts(results) {
  const shared = d3.sort(results.filter(({ victim }) => victim), ({ victim }) => victim !== "cubic");
  const beside = shared.map((result) => ({ ...result, title: "beside " + result.title }));
  const chart = (title, key, caption, axis) => dotPlot({ title, results: beside, key, caption, axis, reaches: [0, 1] });
  const ownShare = axisOf("least_share_ratio", { label: "throughput out of half the link" });
  return plots(
    chart("Harm to throughput", "throughput_harm_ratio", "What the victim loses of its throughput alone. An equal share is a harm of 50%."),
    chart("Harm to delay", "delay_harm_ratio", "The part of the victim's round trip that it does not have alone."),
    chart("The contender's own share", "least_share_ratio", "Below 10%, it is starved.", ownShare),
  );
}

const CHARTS_OF_GROUP = {
  paths: pathCharts,
  loss: (results) =>
    stack(
      utilizationAndDelay(
        "loss",
        results,
        { key: "loss_ratio", label: "loss", text: percent },
        { key: "burst_s", label: "bursts", text: (seconds) => (seconds ? millis(seconds) : "none") },
      ),
    ),
  reordering: (results) =>
    stack(
      utilizationAndDelay(
        "reordering",
        results,
        { key: "reordered_ratio", label: "packets that are late", text: percent },
        { key: "late_s", label: "late by", text: millis },
      ),
    ),
  capacity: chartOfEach,
  traces: chartOfEach,
  fairness: (results) =>
    plots(
      dotPlot({ title: "Jain's index", results, key: "fairness", reaches: [1], caption: "It is 1 if n flows share equally, and 1/n if one has all." }),
      dotPlot({ title: "The slowest flow", results, key: "least_share_ratio", reaches: [1], caption: "Its throughput, out of an equal share of the link." }),
      dotPlot({ title: "Queueing delay of several flows", results, key: "queue_delay_s" }),
    ),
  harm: harmCharts,
  short: (results) => plots(results.map(completionBySize)),
};

function findingsSection() {
  const titles = new Map(EVALUATION.cases.map(({ name, title }) => [name, title]));
  const item = ({ verdict, text, cases }) =>
    html("li", { title: cases.map((name) => titles.get(name)).join("\n") }, html("span", { class: "verdict " + verdict }, verdict), html("span", {}, text));
  return section(
    "findings",
    "Findings",
    html(
      "div",
      { class: "panel" },
      d3.groups(EVALUATION.sentences, ({ group }) => group).map(([group, sentences]) => [
        html("h3", {}, html("a", { href: "#" + group }, DATA.groups[group])),
        html("ul", { class: "findings" }, sentences.map(item)),
      ]),
    ),
  );
}

function scatterSection() {
  const groups = ["paths", "loss", "reordering", "capacity", "traces", "fairness"].filter((group) => CASES.get(group)?.length > 1);
  return (
    groups.length > 0 &&
    section(
      "scatter",
      "Throughput against delay",
      remark("Each point is one case, and up and to the left is better. Bars are 95% intervals, and often smaller than their point. A delay below 0.1 ms is drawn at 0.1 ms."),
      plots(groups.map((group) => throughputAgainstDelay(DATA.groups[group], CASES.get(group), "utilization_ratio"))),
    )
  );
}

function doubtsPanel() {
  const failures = d3
    .cross(EVALUATION.cases, CONTENDERS)
    .filter(([result, contender]) => result.failures[contender.key])
    .map(([result, contender]) => {
      const { message, command } = result.failures[contender.key];
      return html("li", {}, `${contender.name} failed in ${result.name}: ${message}`, html("code", {}, command));
    });
  const item = ({ code, message }) => html("li", {}, html("code", {}, code), " ", message);
  const [assumed, others] = [true, false].map((wanted) => EVALUATION.warnings.filter(({ code }) => (code === "assumed") === wanted).map(item));
  return (
    failures.length + EVALUATION.warnings.length > 0 &&
    html(
      "div",
      { id: "warnings" },
      failures.length > 0 &&
        html("details", { open: failures.length <= 5 }, html("summary", {}, html("b", {}, counted(failures.length, "failure"))), html("ul", { id: "failures" }, failures)),
      others.length > 0 && [html("b", {}, counted(others.length, "warning")), html("ul", {}, others)],
      assumed.length > 0 && html("details", {}, html("summary", {}, html("b", {}, counted(assumed.length, "guess", "guesses") + " about input files")), html("ul", {}, assumed)),
    )
  );
}

function caseTablesSection() {
  const tables = [...CASES].map(([group, results]) => {
    const pairs = d3.cross(results, CONTENDERS);
    // The share of a flow that is alone is the utilization again.
    const isRepeated = (key) => key === "least_share_ratio" && group !== "fairness" && group !== "harm";
    const keys = Object.keys(DATA.words).filter((key) => !isRepeated(key) && pairs.some(([result, contender]) => figureOf(result, contender, key)));
    return table({
      title: DATA.groups[group] + ": every figure",
      rowsAtFirst: 6,
      columns: [
        { key: "case", title: "case" },
        { key: "contender", title: "contender" },
        ...keys.map((key) => ({ key, title: DATA.words[key], unit: unitOfFigure(key) })),
        { key: "measured", title: "measured" },
        { key: "scenario", title: "scenario" },
      ],
      rows: pairs.map(([result, contender]) => ({
        cells: [
          result.title,
          contender.name,
          ...keys.map((key) => figureOf(result, contender, key)),
          `${result.warmup_s} to ${Math.round(result.duration_s)} s`,
          result.scenario,
        ],
      })),
    });
  });
  return section("tables", "Tables", tables);
}

function methodSection() {
  const terms = [
    ["path", "Unless a case says otherwise: 20 Mbps, a round trip of 40 ms, and a buffer of 1 BDP; 2 BDP where the capacity changes, and 4 BDP on a recorded link."],
    ["BDP", "The bandwidth-delay product: the link's mean rate times the round trip."],
    ["throughput", "Payload delivered in order, each second after the warm-up."],
    ["utilization", "Throughput out of the link's mean rate. TCP's headers leave about 96.5%."],
    ["queueing delay", "The mean wait of a packet at the bottleneck."],
    [
      "wins, loses",
      `The interval of the paired difference leaves out zero, and the difference is at least the figure's margin, which evaluation.json gives. Those intervals are widened so that all ${EVALUATION.comparisons} hold together at 95%. The intervals that are drawn are each 95%.`,
    ],
    ["ties, undecided", "It ties if the whole interval is within the margin. Anything else is undecided."],
    ["starves", "A flow gets under a tenth of an equal share of the link, over its whole interval."],
    ["floods", "The queue drops over a fifth of what arrives."],
    ["harm", "The share of its throughput, or of its round trip, that a victim loses to the contender (Ware et al., HotNets 2019). It is held against what a second flow of the victim's own kind does."],
    ...CONTENDERS.map(({ key, name }) => [shortened(name, 24), html("code", {}, EVALUATION.protocols[key])]),
    ["rerunning", ["Each case is an ordinary scenario: ", html("code", {}, "sojourn run " + EVALUATION.cases[0].scenario)]],
  ];
  return section("method", "Method", html("div", { class: "panel" }, html("dl", {}, terms.map(([term, meaning]) => [html("dt", {}, term), html("dd", {}, meaning)]))));
}

function showEvaluation() {
  const sections = [
    scatterSection(),
    findingsSection(),
    ...[...CASES].map(([group, results]) => section(group, DATA.groups[group], CHARTS_OF_GROUP[group](results))),
    caseTablesSection(),
    methodSection(),
  ].filter(Boolean);
  const linkText = ({ id }) => (id === "scatter" ? "Overview" : id[0].toUpperCase() + id.slice(1));
  fill(document.body, {}, [
    html(
      "header",
      { id: "top" },
      html("div", {}, html("span", { class: "brand" }, "Sojourn"), html("nav", {}, sections.map((each) => html("a", { href: "#" + each.id }, linkText(each))))),
    ),
    html(
      "main",
      {},
      html("h1", {}, EVALUATION.control + " beside Linux's CUBIC and BBR"),
      remark(`${counted(EVALUATION.cases.length, "case")} · ${EVALUATION.replications} replications · seed ${EVALUATION.seed} · queue ${EVALUATION.queue}`),
      EVALUATION.summary.map((text) => html("p", { class: "lead" }, text)),
      doubtsPanel(),
      sections,
    ),
    TOOLTIP,
  ]);
  addEventListener("resize", refitFigures);
  addEventListener("scroll", hideTooltip);
  addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((each) => (each.open = true)));
}

showEvaluation();
