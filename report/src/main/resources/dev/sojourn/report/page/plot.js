// Curves, bands, bars and error bars against two axes.

const PLOT_HEIGHT = 180;
const SHADES = { "warm-up": ["#8793a3", 0.16], outage: [VERMILION, 0.14] };

/**
 * An axis is { label, key, unit, isLog, domain, ticks }, where ticks are [value, text] pairs.
 * A curve is { name, colour, style, points }, a point is [x, y, low, high, right edge of a bar],
 * and the styles are line, columns, estimates, theory and bars. A shade is [kind, from, to, text].
 */
function plot({ title, caption, tools, x, y, curves, shades = [] }) {
  const current = typeof curves === "function" ? curves : () => curves;
  let hover = () => {};
  const made = figure({
    title,
    caption,
    tools,
    draw(width) {
      const drawn = drawPlot(width, x, y, current(), shades);
      hover = drawn.hover;
      return drawn;
    },
    rows: () => [
      ["series", x.key, y.key, "low", "high"],
      ...current().flatMap(({ name, points }) =>
        points.map(([at, value, low, high]) => [name, x.textOf?.(at) ?? at, value, low, high]),
      ),
    ],
  });
  made.drawing.addEventListener("pointermove", (event) => hover(event, d3.pointer(event, made.drawing)));
  return made;
}

function axisScale(axis, values, range) {
  const usable = values.filter((value) => value != null && (!axis.isLog || value > 0));
  const [least = 1, most = 1] = axis.domain ?? d3.extent(usable);
  if (axis.isLog) return d3.scaleLog(axis.domain ?? [least / 1.5, most * 1.5], range);
  if (axis.domain) return d3.scaleLinear(axis.domain, range);
  const from = axis.isTight ? least : Math.min(0, least);
  const margin = Math.abs(most) * 0.01 || 1;
  const ends = from < most ? [from, most] : [axis.isTight ? from - margin : from, most + margin];
  return d3.scaleLinear(ends, range).nice(5);
}

/** Returns an axis's title and ticks, in the unit that suits its largest value. */
function axisTexts(axis, scale, count) {
  if (axis.ticks) return { title: axis.label, ticks: axis.ticks };
  const { size, symbol } = scaleFor(d3.max(scale.domain(), Math.abs), axis.unit ?? "number");
  let values = scale.ticks(count).filter((value) => !axis.isWhole || Number.isInteger(value));
  if (axis.isLog) {
    const leading = (digits) => values.filter((value) => digits.includes(value.toExponential(0)[0]));
    values = [values, leading("125"), leading("1")].find((some) => some.length <= count + 2) ?? leading("1");
  }
  // Tiny ratios read better with exponents than as percentages.
  const isTiny = ["ratio", "number"].includes(axis.unit) && values.some((value) => value > 0 && value < 1e-5);
  const text = (value) =>
    isTiny && value ? Number(value.toPrecision(8)).toExponential() : (value / size).toLocaleString("en", { maximumSignificantDigits: 8 });
  return { title: axis.label + (isTiny ? "" : symbol && ` (${symbol})`), ticks: values.map((value) => [value, text(value)]) };
}

function drawPlot(width, xAxis, yAxis, curves, shades) {
  const points = curves.flatMap((curve) => curve.points);
  const [top, bottom] = [24, 24 + PLOT_HEIGHT];
  const y = axisScale(yAxis, points.flatMap((point) => point.slice(1, 4)), [bottom, top]).clamp(true);
  const yTexts = axisTexts(yAxis, y, 5);
  const left = 10 + (d3.max(yTexts.ticks, (tick) => widthOf(tick[1])) ?? 0);
  const right = width - 16;
  const inset = xAxis.ticks ? 18 : 0;
  const x = axisScale(xAxis, points.flatMap((point) => [point[0], point[4]]), [left + inset, right - inset]);
  const xTexts = axisTexts(xAxis, x, Math.floor(width / 90));
  const key = legend(legendEntries(curves, shades), left, bottom + 42, width);
  const cursor = line(0, top, 0, bottom, FAINT_INK, { visibility: "hidden", class: "cursor" });
  const columns = curves.filter((curve) => curve.style === "columns");
  const columnWidth = Math.min(44, ((x(1) - x(0)) * 0.75) / columns.length);
  const dodge = (curve) => (columns.includes(curve) ? (columns.indexOf(curve) - (columns.length - 1) / 2) * columnWidth : 0);
  const content = [
    d3.groups(shades, ([kind]) => kind).map(([kind, same]) =>
      shadeMarks(kind, same.map(([, from, to]) => [x(from), Math.max(0.5, x(to) - x(from))]), top, PLOT_HEIGHT),
    ),
    yTexts.ticks.map(([value, text]) => [
      line(left, y(value), right, y(value), RULE),
      label(left - 6, y(value), text, { "text-anchor": "end", fill: FAINT_INK }),
    ]),
    line(left, bottom, right, bottom, FAINT_INK),
    xTicks(xTexts.ticks, x, bottom, width),
    label(0, 8, yTexts.title, { fill: FAINT_INK }),
    label((left + right) / 2, bottom + 31, xTexts.title, { "text-anchor": "middle", fill: FAINT_INK }),
    curves.map((curve) => curveMarks(curve, (value) => x(value) + dodge(curve), y, yAxis.isLog, columnWidth)),
    key.items,
    cursor,
  ];
  function hover(event, [at]) {
    const middle = (point) => (x(point[0]) + x(point[4] ?? point[0])) / 2;
    const nearest = d3.least(points, (point) => Math.abs(middle(point) - at));
    if (!nearest) return;
    fill(cursor, { x1: middle(nearest), x2: middle(nearest), visibility: "visible" }, []);
    showTooltip(event, plotTooltip(nearest, xAxis, yAxis, curves, shades));
  }
  return { height: bottom + 42 + key.height, content, hover };
}

/** A tick's text is left out where it would run into the one before. */
function xTicks(ticks, x, bottom, width) {
  let taken = -Infinity;
  return ticks.map(([value, text]) => {
    const half = widthOf(text) / 2;
    const at = Math.min(x(value), width - half);
    const fits = at - half > taken + 4;
    if (fits) taken = at + half;
    return [
      line(x(value), bottom, x(value), bottom + 4, FAINT_INK),
      fits && label(at, bottom + 14, text, { "text-anchor": "middle", fill: FAINT_INK }),
    ];
  });
}

/** The group is faded as a whole, so that spans which overlap are no darker. */
function shadeMarks(kind, spans, y, height) {
  const [colour, opacity] = SHADES[kind];
  return svg("g", { fill: colour, opacity }, spans.map(([x, width]) => svg("rect", { x, y, width, height, class: kind })));
}

function strokeOf({ colour, style, dashes }) {
  return { stroke: colour, "stroke-width": style === "columns" ? 8 : 1.6, "stroke-dasharray": style === "theory" ? "5 4" : dashes };
}

function legendEntries(curves, shades) {
  return [
    ...(curves.length > 1 ? curves : []).map((curve) => [line(0, 0, 17, 0, curve.colour, strokeOf(curve)), curve.name]),
    ...[...new Set(shades.map((shade) => shade[0]))].map((kind) => [shadeMarks(kind, [[0, 17]], -6, 12), kind]),
  ];
}

function curveMarks(curve, x, y, isLog, columnWidth) {
  const { colour, style, points } = curve;
  const isSolid = style === "bars" || style === "columns";
  const isShown = (point) => point[1] != null && (!isLog || point[1] > 0);
  const hasInterval = (point) => isShown(point) && point[3] != null;
  const height = (value) => (isLog && value <= 0 ? y.range()[0] : y(value));
  const errorBar = (at, point) => line(at, height(point[2]), at, height(point[3]), isSolid ? INK : colour);
  if (isSolid) {
    return points.filter(isShown).map((point) => {
      const [from, to] = style === "bars" ? [x(point[0]), x(point[4])] : [-0.5, 0.5].map((side) => x(point[0]) + side * columnWidth);
      const [width, top] = [Math.max(2, to - from - 0.8), y(point[1])];
      return [
        svg("rect", { x: from, y: top, width, height: y.range()[0] - top, fill: colour, opacity: 0.75, class: "bar" }),
        hasInterval(point) && errorBar(from + width / 2, point),
      ];
    });
  }
  const path = d3.line((point) => x(point[0]), (point) => y(point[1])).defined(isShown).digits(1);
  const band = d3.area((point) => x(point[0]), (point) => height(point[2]), (point) => height(point[3]));
  const isAlone = (point, i) => isShown(point) && [points[i - 1], points[i + 1]].every((next) => next?.[1] == null);
  const dot = (point) =>
    svg("circle", {
      cx: x(point[0]),
      cy: y(point[1]),
      r: { theory: 4.5, line: 1.2 }[style] ?? 2.8,
      fill: style === "theory" ? "none" : colour,
      stroke: colour,
    });
  return svg(
    "g",
    { class: style },
    points.some(hasInterval) &&
      svg("path", { d: band.defined(hasInterval).digits(1)(points), fill: colour, opacity: 0.18, class: "band" }),
    svg("path", { d: path(points), fill: "none", "stroke-linejoin": "round", "stroke-linecap": "round", ...strokeOf(curve) }),
    style === "line" && points.filter(isAlone).map(dot),
    style !== "line" && [
      points.filter(hasInterval).map((point) => errorBar(x(point[0]), point)),
      points.filter(isShown).map(dot),
    ],
  );
}

function plotTooltip([at, , , , edge], xAxis, yAxis, curves, shades) {
  const text = (value) => xAxis.textOf?.(value) ?? valueText(value, xAxis.unit ?? "number");
  return [
    xAxis.label + ": " + text(at) + (edge == null ? "" : " to " + text(edge)),
    ...curves.flatMap(({ name, points }) => {
      const point = points.find((each) => each[0] === at);
      return point ? [name + ": " + estimateText(point.slice(1, 4), yAxis.unit ?? "number")] : [];
    }),
    ...shades.filter(([, from, to]) => from <= at && at <= to).slice(0, 5).map((shade) => shade[3]),
  ];
}
