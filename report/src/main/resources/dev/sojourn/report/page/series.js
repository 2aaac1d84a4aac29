// The first replication over time.

const CURVES_AT_FIRST = 5;
const FIRST_SERIES = ["goodput_bps", "queue_length", "cwnd_bytes", "delay_s", "utilization", "loss_ratio"];

/** Pairs each failure of a direction or node with its repair. Times are in seconds. */
function downtimesOf(point, outages) {
  const downtimes = [];
  const down = new Map();
  for (const [nanos, name, isDown] of outages) {
    if (isDown && !down.has(name)) {
      down.set(name, { name, from: nanos / 1e9, until: point.duration });
      downtimes.push(down.get(name));
    } else if (!isDown && down.has(name)) {
      down.get(name).until = nanos / 1e9;
      down.delete(name);
    }
  }
  return downtimes;
}

function shadesOf(point, outages) {
  const shades = [
    ...(point.warmup > 0 ? [["warm-up", 0, point.warmup, "in the warm-up"]] : []),
    ...downtimesOf(point, outages).map(({ name, from, until }) => ["outage", from, until, name + " is down"]),
  ];
  // Both directions of a link, or all links of a node, fail at once.
  return d3.groups(shades, (shade) => shade.slice(0, 3).join()).map(([, same]) => [
    ...same[0].slice(0, 3),
    shortened(same.map((shade) => shade[3]).join(", "), 200),
  ]);
}

function seriesPlot(point, recorded, series) {
  const { scope, metric } = series[0];
  const step = point.duration / recorded.samples;
  const nameOf = (each) => subjectText(point, each.scope, each.name);
  const first = series.slice(0, CURVES_AT_FIRST);
  let shown = first;
  const made = plot({
    title: wordsOf(metric) + (series.length === 1 ? " of " + nameOf(series[0]) : ["link", "station"].includes(scope) ? ` of ${scope}s` : ""),
    tools:
      series.length > 1 &&
      controls(
        chooser("Show", [first.length < series.length ? `${first.length} of ${series.length}` : "all", ...series.map(nameOf)], (i) => {
          shown = i === 0 ? first : [series[i - 1]];
          made.redraw();
        }),
      ),
    x: { label: "time", key: "time_s", unit: "seconds", domain: [0, point.duration] },
    y: { label: wordsOf(metric), key: metric, unit: unitOf(scope, metric) },
    shades: shadesOf(point, recorded.outages),
    curves: () =>
      shown.map((each, i) => ({
        name: nameOf(each),
        colour: colourOf(point, each.scope, each.name, i),
        style: "line",
        points: each.values.map((value, sample) => [(sample + 0.5) * step, value]),
      })),
  });
  return made.element;
}

function seriesSection(point, recorded) {
  if (!recorded?.series.length) return null;
  const rank = ([{ metric }]) => (FIRST_SERIES.includes(metric) ? FIRST_SERIES.indexOf(metric) : FIRST_SERIES.length);
  const worthDrawing = recorded.series.filter(({ metric, values }) => metric !== "queue_length" || d3.max(values) >= 0.01);
  const alike = d3.group(worthDrawing, ({ scope, metric }) => (scope === "total" ? "flow" : scope) + " " + metric);
  const step = valueText(point.duration / recorded.samples, "seconds");
  return section(
    "series",
    "Over time",
    remark(
      `One replication, as means over steps of ${step}. It is an illustration, and has no intervals. `,
      recorded.thinned.filter((text) => !text.startsWith("Messages")).join(" "),
    ),
    html("div", { class: "plots" }, d3.sort(alike.values(), rank).map((series) => seriesPlot(point, recorded, series))),
  );
}
