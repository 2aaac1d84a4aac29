// @ts-check
// The tables that loads keep: a replay's exchanges, with their waterfall, and a video's chunks.

/**
 * @typedef {object} LoadTable
 * @property {string} flow
 * @property {string} name
 * @property {string[]} columns
 * @property {number} count how many rows there were, of which `rows` are the first
 * @property {(string | number | null)[][]} rows
 */

/**
 * @typedef {object} Exchange
 * @property {number} exchange
 * @property {number} page
 * @property {string} label
 * @property {number | null} after
 * @property {number} response_bytes
 * @property {number} start_s
 * @property {number | null} time_s
 * @property {number} recorded_start_s
 * @property {number} recorded_time_s
 */

const WATERFALL_ROWS = 120;
const WATERFALL_ROW_HEIGHT = 16;

/**
 * @param {Exchange[]} page
 * @param {number} width
 */
function drawWaterfall(page, width) {
  const origin = Math.min(...page.map((each) => each.start_s));
  const recordedOrigin = Math.min(...page.map((each) => each.recorded_start_s));
  const bars = page.slice(0, WATERFALL_ROWS).map((each) => ({
    each,
    recorded: [each.recorded_start_s - recordedOrigin, each.recorded_time_s],
    simulated: [each.start_s - origin, each.time_s ?? 0],
  }));
  const end = Math.max(...bars.flatMap(({ recorded, simulated }) => [d3.sum(recorded), d3.sum(simulated)]));
  const [left, top] = [Math.min(340, 0.4 * width), 46];
  const bottom = top + bars.length * WATERFALL_ROW_HEIGHT;
  const x = d3.scaleLinear([0, end || 1], [left, width - 28]);
  /** @type {(span: number[], y: number, fill: string) => Element} */
  const bar = ([start, time], y, fill) =>
    svg("rect", { x: x(start), y, width: Math.max(1, x(start + time) - x(start)), height: 5.5, fill });
  const ticks = x.ticks(Math.max(2, (width - left) / 110)).map((/** @type {number} */ time) => [
    line(x(time), top - 4, x(time), bottom, RULE),
    label(x(time), top - 13, Number(time.toPrecision(6)) + " s", { "text-anchor": "middle", fill: FAINT_INK }),
  ]);
  const key = [["recorded", ORANGE], ["simulated", BLUE]].map(([text, fill], i) => [
    svg("rect", { x: left + 90 * i, y: 7, width: 14, height: 6, fill }),
    label(left + 90 * i + 19, 10, text),
  ]);
  const rows = bars.map(({ each, recorded, simulated }, i) => {
    const y = top + i * WATERFALL_ROW_HEIGHT;
    const facts = [
      each.label,
      `recorded ${valueText(each.recorded_time_s, "seconds")}, simulated ${valueText(each.time_s, "seconds")}`,
      counted(each.response_bytes, "byte") + (each.after == null ? "" : ", after exchange " + each.after),
    ];
    return svg(
      "g",
      { onpointermove: (/** @type {PointerEvent} */ event) => showTooltip(event, facts) },
      svg("rect", { y, width, height: WATERFALL_ROW_HEIGHT, fill: "transparent" }),
      label(4, y + 7, cutTo(each.exchange + "  " + each.label.replace(/^https?:\/\//, ""), left - 12)),
      bar(recorded, y + 1, ORANGE),
      bar(simulated, y + 7.5, BLUE),
    );
  });
  return { height: bottom + 6, content: [key, ticks, rows] };
}

/** @param {LoadTable} kept */
function waterfall({ flow, columns, rows }) {
  /** @type {Exchange[]} */
  const exchanges = rows.map((row) => /** @type {any} */ (Object.fromEntries(d3.zip(columns, row))));
  // A looping replay has each exchange once in every turn.
  const firstTurn = d3.groups(exchanges, (/** @type {Exchange} */ each) => each.exchange).map((/** @type {any} */ group) => group[1][0]);
  /** @type {[number, Exchange[]][]} */
  const pages = d3.groups(d3.sort(firstTurn, (/** @type {Exchange} */ each) => each.exchange), (/** @type {Exchange} */ each) => each.page);
  let shown = pages[0][1];
  const drawn = figure({
    title: "Exchanges of " + flow + ", from the start of their page",
    caption: `A bar runs from the request, with any handshake, to the last byte. Up to ${WATERFALL_ROWS} of a page are drawn.`,
    tools: controls(
      chooser("Page", pages.map(([number, page]) => number + ": " + page[0].label), (/** @type {number} */ index) => {
        shown = pages[index][1];
        drawn.redraw();
      }),
    ),
    draw: (/** @type {number} */ width) => drawWaterfall(shown, width),
    rows: () => [columns, ...shown.map(Object.values)],
  });
  return drawn.element;
}

/** @param {LoadTable} kept */
function loadTable({ flow, name, columns, count, rows }) {
  const isText = columns.map((_, i) => rows.some((row) => typeof row[i] === "string"));
  /** @type {(cell: string | number | null, i: number) => string | (string | number | null)[]} */
  const cellOf = (cell, i) => (isText[i] ? [shortened(String(cell), 60)] : [cell]);
  return table({
    title: `The ${wordsOf(name)} of ${flow}`,
    columns: columns.map((key, i) => ({ key, title: wordsOf(key), unit: isText[i] ? null : unitOf("flow", key) })),
    rows: rows.map((row) => ({ cells: row.map(cellOf) })),
    rowsAtFirst: 10,
    caption:
      (rows.length < count ? `These are the first ${rows.length} of ${counted(count, "row")}` : "These are") +
      ` of the first replication; 'record: {tables: [${name}]}' writes those of all to a file.`,
  });
}

/** @param {{tables?: LoadTable[]} | undefined} recorded */
function loadTablesSection(recorded) {
  const kept = (recorded?.tables ?? []).filter(({ rows }) => rows.length > 0);
  /** @param {LoadTable} each */
  const isOfReplay = ({ name, columns }) => name === "exchanges" && columns.includes("recorded_time_s");
  return kept.length > 0 && section("loads", "Loads", kept.map((each) => [isOfReplay(each) && waterfall(each), loadTable(each)]));
}
