// Draws a message sequence chart: time runs down, so an arrow's slope is its delay.

const CHART_TOP = 26;
const CHART_HEIGHT = 560;
const LINE_HEIGHT = 13;
const STEP_STYLES = {
  timeout: { rank: 0, colour: VERMILION, prefix: "expired: " },
  state: { rank: 1, colour: GREEN, prefix: "→ " },
  timer: { rank: 2, colour: FAINT_INK, prefix: "timer: " },
  deliver: { rank: 3, colour: FAINT_INK, prefix: "" },
};

function arrowColour({ kind, fate }) {
  return fate ? VERMILION : kind === "again" ? ORANGE : kind === "copy" ? PURPLE : BLUE;
}

function arrowStory({ sent, ended, text, kind, fate }) {
  const time = (nanos) => (nanos / 1e9).toFixed(9).replace(/\.?0+$/, "") + " s";
  return [
    text,
    { "": "sent", again: "sent again", copy: "a copy of the one sent" }[kind] + " at " + time(sent),
    ended < 0 ? "still on its way at the end" : `${fate || "arrived"} after ${valueText((ended - sent) / 1e9, "seconds")}`,
  ];
}

/** Hands out lines of text beside a lifeline, first come first served. */
function roomBeside() {
  const taken = new Map();
  return (side, wanted) => {
    if (!taken.has(side)) taken.set(side, []);
    const y = wanted.find((each) => taken.get(side).every((other) => Math.abs(other - each) >= LINE_HEIGHT));
    if (y !== undefined) taken.get(side).push(y);
    return y;
  };
}

function drawChart(log, [from, until], width) {
  const count = log.lifelines.length;
  const isPair = count <= 2;
  const axisWidth = 58;
  const outside = isPair ? Math.min(150, (width - axisWidth) * 0.22) : Math.min(40, width / count);
  const x = d3.scaleLinear([0, Math.max(1, count - 1)], [axisWidth + outside, width - outside]);
  const y = d3.scaleLinear([from, until], [18, CHART_HEIGHT - 8]);
  const gap = x(1) - x(0);
  const room = roomBeside();
  const isInSight = (nanos) => nanos >= from && nanos <= until;
  const arrows = log.arrows.filter(({ sent, ended }) => sent <= until && Math.max(sent, ended) >= from);
  const isCrowded = arrows.length > 150;
  const lines = [];
  const texts = [];

  for (const arrow of d3.sort(arrows, ({ kind, fate }) => !(kind || fate))) {
    const isLost = arrow.fate && arrow.fate !== "corrupted";
    const [x1, y1, y2] = [x(arrow.from), y(arrow.sent), y(Math.max(arrow.sent, arrow.ended))];
    const x2 = x1 + (x(arrow.to) - x1) * (arrow.ended < 0 ? 0.15 : isLost ? 0.6 : 1);
    const colour = arrowColour(arrow);
    const isPlain = !arrow.kind && !arrow.fate;
    lines.push(
      svg(
        "g",
        {
          class: ["arrow", arrow.kind, isLost && "lost"].filter(Boolean).join(" "),
          onpointermove: (event) => showTooltip(event, arrowStory(arrow)),
          onpointerleave: hideTooltip,
        },
        line(x1, y1, x2, y2, colour, {
          "stroke-width": isPlain ? (isCrowded ? 0.4 : 1) : 1.8,
          "stroke-dasharray": arrow.ended < 0 ? "2 3" : arrow.kind ? "7 3" : null,
        }),
        arrow.fate && cross(x2, y2),
        !arrow.fate && arrow.ended >= 0 && !(isCrowded && isPlain) && arrowhead(x2, y2, Math.atan2(y2 - y1, x2 - x1), colour),
        !(isCrowded && isPlain) && line(x1, y1, x2, y2, "transparent", { "stroke-width": 7 }),
      ),
    );
    const way = x2 >= x1 ? 1 : -1;
    if (gap > 60 && isInSight(arrow.sent) && !(isCrowded && isPlain) && room(arrow.from + "," + way, [y1]) !== undefined) {
      const slope = Math.atan((y2 - y1) / (x2 - x1 || 1));
      texts.push(
        label(8 * way, -7, cutTo(arrow.text, gap * (isPair ? 0.55 : 0.9), 10.5), {
          transform: `translate(${x1},${y1}) rotate(${(slope * 180) / Math.PI})`,
          "text-anchor": way > 0 ? "start" : "end",
          "font-size": 10.5,
          ...HALO,
        }),
      );
    }
  }

  const steps = log.steps.filter(([nanos]) => isInSight(nanos));
  for (const [nanos, lifeline, kind, text] of d3.sort(steps, (step) => STEP_STYLES[step[2]].rank)) {
    const { colour, prefix, rank } = STEP_STYLES[kind];
    if (isCrowded && rank > 1) continue;
    const way = isPair && lifeline === 0 ? -1 : 1;
    const mark = svg("circle", { cx: x(lifeline), cy: y(nanos), r: rank > 1 ? 2 : 3.5, fill: colour, class: kind });
    lines.unshift(fill(mark, { onpointermove: (event) => showTooltip(event, [prefix + text]), onpointerleave: hideTooltip }, []));
    const at = isPair || gap > 90 ? room(isPair ? lifeline : lifeline + ",1", [y(nanos), y(nanos) + LINE_HEIGHT]) : undefined;
    if (at !== undefined) {
      const look = { "text-anchor": way > 0 ? "start" : "end", "font-size": 10.5, fill: colour, ...HALO };
      texts.push(label(x(lifeline) + 8 * way, at, cutTo(prefix + text, (isPair ? outside : gap) - 10, 10.5), look));
    }
  }

  const { size, symbol } = scaleFor(until / 1e9, "seconds");
  const times = d3.scaleLinear([from, until].map((nanos) => nanos / 1e9 / size), y.range());
  const key = legend(chartLegend(), 0, CHART_TOP + CHART_HEIGHT + 4, width);
  return {
    height: CHART_TOP + CHART_HEIGHT + 4 + key.height,
    content: [
      label(0, 14, `time (${symbol})`, { fill: FAINT_INK }),
      gap > 18 &&
        log.lifelines.map((name, i) =>
          label(x(i), 14, cutTo(name, Math.min(outside * 2, gap) - 4, 13), { "text-anchor": "middle", "font-weight": 600, "font-size": 12.5 }),
        ),
      svg(
        "svg",
        { y: CHART_TOP, width, height: CHART_HEIGHT },
        times.ticks(8).map((time) => [
          line(axisWidth, times(time), width, times(time), RULE),
          label(0, times(time), times.tickFormat(8)(time), { fill: FAINT_INK }),
        ]),
        log.lifelines.map((_, i) => line(x(i), 0, x(i), CHART_HEIGHT, INK, { "stroke-width": gap > 30 ? 1.5 : 0.3 })),
        lines.reverse(),
        svg("g", { "pointer-events": "none" }, texts),
      ),
      key.items,
    ],
  };
}

function cross(x, y) {
  return svg("path", { d: `M${x - 4},${y - 4}l8,8m0,-8l-8,8`, stroke: VERMILION, "stroke-width": 2 });
}

function chartLegend() {
  const dashed = { "stroke-width": 1.8, "stroke-dasharray": "7 3" };
  return [
    [line(0, 0, 17, 0, BLUE), "message"],
    [line(0, 0, 17, 0, ORANGE, dashed), "sent again"],
    [line(0, 0, 17, 0, PURPLE, dashed), "copy"],
    [cross(10, 0), "lost or corrupted"],
    [svg("circle", { cx: 10, r: 3.5, fill: VERMILION }), "timeout"],
    [svg("circle", { cx: 10, r: 3.5, fill: GREEN }), "new state"],
  ];
}
