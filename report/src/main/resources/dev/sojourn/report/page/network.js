// The network section: the drawing, its time slider, and the figures of whatever is picked.

const PLAY_MILLISECONDS = 12_000;

/** Returns the section, and a function that picks a flow or link by name. */
function networkSection(point, recorded) {
  const network = DATA.networks[recorded?.network];
  if (!network?.nodes.length) return {};
  const directions = directionsOf(network);
  const view = { metric: "utilization", sample: 0, marked: [], transform: d3.zoomIdentity };
  const details = html("aside", { id: "details", "aria-live": "polite" });
  const zoom = zoomGestures().scaleExtent([1, 200]);
  const zoomBy = (factor) => d3.select(drawn.drawing).call(zoom.scaleBy, factor);
  let find = () => ({});
  const drawn = figure({
    title: counted(network.nodes.length - network.media.length, "node") + " and " + counted(directions.length / 2, "link"),
    tools: [
      controls(
        chooser("Colour by", ["utilization", "loss"], (i) => show({ metric: ["utilization", "loss_ratio"][i] })),
        chooser("Flow", ["none", ...recorded.routes.map((route) => route[0])], (i) =>
          i > 0 ? pickFlow(recorded.routes[i - 1][0]) : show({ marked: [] }),
        ),
        button("+", () => zoomBy(1.6), "Zoom in"),
        button("−", () => zoomBy(1 / 1.6), "Zoom out"),
        button("Fit", () => d3.select(drawn.drawing).call(zoom.transform, d3.zoomIdentity)),
      ),
      recorded.samples > 0 && timeSlider(point, recorded.samples, (sample) => show({ sample })),
    ],
    caption:
      "Each half of a link shows the traffic that leaves the node it touches. Click a link or node for its figures. " +
      (isOnMap(network) ? "Nodes are on their coordinates. " : "") +
      "The slider plays one replication; a link with no series is then dashed.",
    draw(width) {
      Object.assign(view, linkValues(directions, recorded, view), { down: linksDown(directions, point, recorded, view) });
      const picture = drawTopology(network, view, width);
      find = (event) => picture.find(d3.pointer(event, drawn.drawing));
      return picture;
    },
    rows: () => [["link", view.metric], ...directions.map(({ name }, i) => [name, view.values[i]])],
  });

  function show(change) {
    Object.assign(view, change);
    drawn.redraw();
  }

  function flowButtons(heading, routes) {
    const some = routes.slice(0, 12).map(([name]) => button(name, () => pickFlow(name)));
    return routes.length > 0 && controls(heading, some, routes.length > some.length && "and more");
  }

  function pickLink(direction) {
    const { name } = directions[direction];
    replaceContent(
      details,
      html("h3", {}, name),
      remark(network.settings_texts[network.settings[direction]]),
      figureList(point, "link", name) ||
        definitions(
          Object.entries(recorded.colours).map(([metric, values]) => [wordsOf(metric), valueText(values[direction], "ratio")]),
        ),
      flowButtons("Flows:", recorded.routes.filter((route) => route[3].includes(direction))),
      controls(button("The other direction", () => pickLink(direction ^ 1))),
    );
    show({ marked: [direction] });
  }

  function pickFlow(name) {
    const route = recorded.routes.find((each) => each[0] === name);
    replaceContent(
      details,
      html("h3", {}, name),
      route && remark(`${network.nodes[route[1]]} to ${network.nodes[route[2]]}; its last route is marked`),
      figureList(point, "flow", name),
    );
    show({ marked: route?.[3].flatMap((direction) => [direction, direction ^ 1]) ?? [] });
  }

  function pickNode(node) {
    const leaving = d3.range(directions.length).filter((i) => directions[i].from === node);
    replaceContent(
      details,
      html("h3", {}, network.nodes[node]),
      remark(counted(leaving.length, "link")),
      controls(leaving.slice(0, 12).map((i) => button(directions[i].name, () => pickLink(i)))),
      flowButtons("Flows:", recorded.routes.filter(([, from, to]) => from === node || to === node)),
    );
    show({ marked: leaving });
  }

  d3.select(drawn.drawing)
    .call(zoom.on("zoom", ({ transform }) => show({ transform })))
    .on("click", (event) => {
      const { node, direction } = find(event);
      if (node != null) pickNode(node);
      if (direction != null) pickLink(direction);
    })
    .on("pointermove", (event) => {
      const { node, direction } = find(event);
      const ofLink = () => [
        directions[direction].name + (view.down.includes(direction) ? ", " + downWords(view) : ""),
        wordsOf(view.metric) + ": " + valueText(view.values[direction], "ratio"),
      ];
      showTooltip(event, node != null ? [network.nodes[node]] : direction != null ? ofLink() : []);
      drawn.drawing.style.cursor = (node ?? direction) == null ? "grab" : "pointer";
    });
  if (directions.length > 0) pickLink(Math.max(0, d3.maxIndex(recorded.colours.utilization)));
  view.marked = [];
  return {
    element: section("network", "Network", html("div", { class: "beside" }, drawn.element, details)),
    pick(scope, name) {
      if (scope === "flow") pickFlow(name);
      else pickLink(directions.findIndex((direction) => direction.name === name));
      details.parentElement.scrollIntoView();
    },
  };
}

/** Sample 0 stands for the estimates over the whole run. */
function linkValues(directions, recorded, { metric, sample }) {
  const means = recorded.colours[metric];
  const ofLinks = recorded.series.filter((series) => series.scope === "link");
  const wanted = new Map(ofLinks.filter((series) => series.metric === metric).map(({ name, values }) => [name, values]));
  const kept = new Set(ofLinks.map((series) => series.name));
  const most = sample === 0 ? d3.max(means) : d3.max(wanted.values(), (values) => d3.max(values));
  const top = metric === "utilization" && !(most < 0.5) ? 1 : d3.nice(0, most || 1, 4)[1];
  const at = ({ name }, i) =>
    kept.has(name) || !recorded.colours.utilization[i] ? (wanted.get(name)?.[sample - 1] ?? 0) : null;
  return { top, values: sample === 0 ? means : directions.map(at) };
}

/** Returns the directions that are down for some of a sample, or of the whole run. */
function linksDown(directions, point, recorded, { sample }) {
  const timeOf = (step) => (step * point.duration) / recorded.samples;
  const names = new Set(
    downtimesOf(point, recorded.outages)
      .filter(({ from, until }) => sample === 0 || (from < timeOf(sample) && until > timeOf(sample - 1)))
      .map(({ name }) => name),
  );
  return d3.range(names.size > 0 ? directions.length : 0).filter((i) => names.has(directions[i].name));
}

function timeSlider(point, samples, onSample) {
  const shown = html("output", {}, "whole run");
  const slider = html("input", { type: "range", min: 0, max: samples, value: 0, "aria-label": "Time", oninput: moved });
  const play = button("Play", () => (timer ? stop() : start()));
  let timer = null;
  function moved() {
    const sample = Number(slider.value);
    shown.textContent = sample === 0 ? "whole run" : valueText((sample / samples) * point.duration, "seconds");
    onSample(sample);
  }
  function start() {
    const first = Number(slider.value) % samples;
    play.textContent = "Pause";
    timer = d3.interval((elapsed) => {
      slider.value = first + Math.ceil((elapsed / PLAY_MILLISECONDS) * samples);
      moved();
      if (Number(slider.value) === samples || !slider.isConnected) stop();
    }, 60);
  }
  function stop() {
    timer?.stop();
    timer = null;
    play.textContent = "Play";
  }
  slider.addEventListener("pointerdown", stop);
  return controls(play, slider, shown);
}

function definitions(pairs) {
  return html("dl", {}, pairs.map(([term, value]) => [html("dt", {}, term), html("dd", {}, value)]));
}

function figureList(point, scope, name) {
  const pairs = point.tables[scope].metrics
    .map((metric) => [metric, estimateOf(point, scope, name, metric)])
    .filter(([metric, estimate]) => estimate?.some((value) => value) || (estimate && metric === "utilization"))
    .map(([metric, estimate]) => [wordsOf(metric), estimateText(estimate, unitOf(scope, metric))]);
  return pairs.length > 0 && definitions(pairs);
}
