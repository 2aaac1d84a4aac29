// A state diagram: a box for each state that lists its transitions, with a line to where each leads.

const STATE_HEAD = 26;
const TRANSITION_HEIGHT = 19;

function drawMachine({ states, initial, arrows }, width) {
  const targets = states.filter((state) => arrows.some(([from, , to]) => to === state && from !== state));
  const lane = Math.min(13, 90 / Math.max(1, targets.length));
  const [left, right] = [16, width - (targets.length ? 14 + lane * targets.length : 1)];
  const boxes = new Map();
  let bottom = -10;
  for (const state of states) {
    const leaving = arrows.filter(([from]) => from === state);
    const height = STATE_HEAD + leaving.length * TRANSITION_HEIGHT + (leaving.length ? 6 : 0);
    boxes.set(state, { top: bottom + 12, height, leaving });
    bottom += 12 + height;
  }

  function transition([from, input, to, fired], y) {
    const colour = fired ? INK : VERMILION;
    const count = fired ? fired.toLocaleString("en") : "never";
    const text = input + (to === from ? " ↺" : " → " + to);
    const [laneX, targetY] = [right + 14 + lane * targets.indexOf(to), boxes.get(to).top + STATE_HEAD / 2];
    return svg(
      "g",
      { class: fired ? "transition" : "transition never" },
      svg("title", {}, text),
      label(left + 9, y, cutTo(text, right - left - 28 - widthOf(count)), { fill: colour }),
      label(right - 8, y, count, { "text-anchor": "end", fill: colour, "font-weight": 600 }),
      to !== from && [
        svg("path", {
          d: `M${right},${y}H${laneX}V${targetY}H${right + 6}`,
          fill: "none",
          stroke: fired ? BLUE : VERMILION,
          "stroke-width": 1.2,
          "stroke-dasharray": fired ? null : "3 3",
          "stroke-linejoin": "round",
        }),
        arrowhead(right + 1, targetY, Math.PI, fired ? BLUE : VERMILION),
      ],
    );
  }

  const content = [...boxes].map(([state, { top, height, leaving }]) => [
    svg("rect", { x: left, y: top, width: right - left, height, rx: 7, fill: "#f5f8fb", stroke: "#aab4c1" }),
    leaving.length > 0 && line(left, top + STATE_HEAD, right, top + STATE_HEAD, "#d5dbe3"),
    label(left + 9, top + STATE_HEAD / 2, cutTo(state, right - left - 18, 13.5), { "font-weight": 600, "font-size": 12.5 }),
    state === initial && [
      svg("circle", { cx: 4, cy: top + STATE_HEAD / 2, r: 3.5 }),
      arrowhead(left, top + STATE_HEAD / 2, 0, INK),
    ],
    leaving.map((arrow, i) => transition(arrow, top + STATE_HEAD + 3 + (i + 0.5) * TRANSITION_HEIGHT)),
  ]);
  return { height: bottom + 2, content };
}

function machineFigure(machine) {
  const unused = machine.arrows.filter((arrow) => !arrow[3]).length;
  return figure({
    title: machine.name,
    caption:
      "How often each transition fired in one replication. " +
      (unused ? `${unused} of ${machine.arrows.length} never did.` : "All of them did."),
    draw: (width) => drawMachine(machine, width),
    rows: () => [["from", "input", "to", "fired"], ...machine.arrows],
  }).element;
}
