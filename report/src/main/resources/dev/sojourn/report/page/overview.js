// The first screen: warnings, and the headline estimates.

const MOST_WARNINGS_SHOWN = 4;
const TASK_TIMES = ["fct_s", "response_s"];

function warningsPanel() {
  const all = DATA.across?.warnings ?? DATA.points.flatMap((point) => point.warnings.map((warning) => ({ point, ...warning })));
  const items = d3.groups(all, (warning) => warning.message).map(([message, same]) => {
    const where = () => (same.length === 1 ? pointText(same[0].point) : counted(same.length, "point"));
    return html("li", {}, html("code", {}, same[0].code), !DATA.across && same.length < DATA.points.length && ` At ${where()}:`, " ", message);
  });
  const rest = items.slice(MOST_WARNINGS_SHOWN);
  return (
    items.length > 0 &&
    html(
      "div",
      { id: "warnings", role: "note" },
      html("h3", {}, counted(items.length, "warning")),
      html("ul", {}, items.slice(0, MOST_WARNINGS_SHOWN)),
      rest.length > 0 && html("details", {}, html("summary", {}, rest.length + " more"), html("ul", {}, rest)),
    )
  );
}

/** Where a flow has completion or response times, they are what it is there for. */
function taskTimes(point) {
  const all = TASK_TIMES.flatMap((metric) => point.tables.flow.rows.map(([name]) => ["flow", name, metric]));
  return all.filter((figure) => estimateOf(point, ...figure)).slice(0, 2);
}

/** Returns [scope, name, metric] for the few figures that say most about a point. */
function headlines(point) {
  const { total, flow, link, protocol, medium, station } = point.tables;
  const [server, servers] = station.count > 0 ? ["station", station] : ["link", link];
  const busiest = d3.greatest(servers.rows, ([name]) => estimateOf(point, server, name, "utilization")?.[0] ?? 0);
  const ofBusiest = server === "link" ? ["utilization"] : ["utilization", "queue_length", "waiting_s"];
  const ofModel = total.metrics.slice(total.metrics.indexOf("events") + 1 || Infinity).filter((metric) => metric !== "goodput_bps");
  const ofFlows = ["goodput_bps", "delay_s", "delay_p99_s", "loss_ratio", flow.count > 1 ? "fairness" : "completion_s"];
  const ofAllFlows = (metric) =>
    flow.count === 1 && estimateOf(point, "flow", flow.rows[0][0], metric) ? ["flow", flow.rows[0][0], metric] : ["total", "", metric];
  const own = (scope, { rows, metrics }) => rows.flatMap(([name]) => metrics.map((metric) => [scope, name, metric]));
  return [
    ...taskTimes(point),
    ...(flow.count > 0 ? ofFlows.map(ofAllFlows) : []),
    ...ofModel.map((metric) => ["total", "", metric]),
    ...(busiest ? ofBusiest.map((metric) => [server, busiest[0], metric]) : []),
    ...own("protocol", protocol),
    ...own("medium", medium),
  ]
    .filter((figure) => estimateOf(point, ...figure))
    .slice(0, 6);
}

function card(point, scope, name, metric) {
  const estimate = estimateOf(point, scope, name, metric);
  const unit = unitOf(scope, metric);
  const theory = theoryOf(point, scope, name, metric);
  const [, main, rest] = estimateText(estimate, unit).match(/^((?:< )?\S+)(.*)$/);
  return html(
    "div",
    { class: "card", "data-metric": metric },
    html("h3", {}, wordsOf(metric)),
    html("p", { class: "value" }, html("b", {}, main), " ", html("span", {}, rest.trim())),
    remark(estimate[0] === 0 && estimate[2] > 0 ? "none was seen" : intervalText(estimate, unit)),
    theory && remark(`${theory.model} gives ${valueText(theory.value, unit)}`),
    remark(shortened(subjectText(point, scope, name), 60), scope === "link" && ", the busiest"),
  );
}

function givenValues(point) {
  const text = parametersText(point, Object.keys(point.parameters));
  return text && `With ${shortened(text, 200)}: `;
}

function overviewSection(point) {
  const worst = point.tables.flow.count > FEW_FLOWS && worstFlow(point);
  return html(
    "section",
    { id: "overview" },
    remark(DATA.points.length === 1 && givenValues(point), point.run, "."),
    html("div", { class: "cards" }, headlines(point).map((figure) => card(point, ...figure))),
    worst && remark(`The worst of ${counted(point.tables.flow.count, "flow")}, by loss and then delay, is ${worst.name}: ${worst.words}.`),
  );
}
