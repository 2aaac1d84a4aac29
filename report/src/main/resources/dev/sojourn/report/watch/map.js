// @ts-check
// The map: nodes, a lane for each direction of a link, queues, and the packets on their way.

const COLOURS = 8;
const MOST_PACKETS_NAMED = 12;
const MOST_NODES_IN_A_RARE_STATE = 3;
const QUEUE_LENGTH = 84;

/** @typedef {{x: number, y: number, dx: number, dy: number, length: number}} Lane Its start, and its direction as a unit vector. */

class NetworkMap {
  /**
   * @param {Network} network
   * @param {() => void} redraw Is called when the size or the zoom has changed.
   */
  constructor(network, redraw) {
    this.network = network;
    this.field = new RadioField(network);
    /** @type {number[][]} */
    this.layout = this.field.hubs.size > 0 ? this.field.layout() : positionsOf(network);
    /** @type {(point: number[]) => number[]} From the layout to the map. */
    this.project = (point) => point;
    this.pixelsPerUnit = 1;
    this.height = 0;
    this.colours = new Map(network.subjects.map((subject, i) => [subject, i % COLOURS]));
    /** @type {number[][]} */
    this.points = [];
    /** @type {Lane[]} */
    this.lanes = [];
    this.radius = 0;
    this.width = 0;
    this.drawn = "";
    this.zoom = d3.zoomIdentity;
    const move = () => {
      this.place();
      redraw();
    };
    const zoom = d3.zoom().scaleExtent([0.5, 60]).clickDistance(4);
    zoom.on("zoom", (/** @type {{transform: unknown}} */ event) => {
      this.zoom = event.transform;
      move();
    });
    d3.select("#map").call(zoom).on("dblclick.zoom", null);
    new ResizeObserver(move).observe(byId("map"));
    this.place();
  }

  /** Fits the layout to the map, which may stretch it a little unless it is to scale. */
  place() {
    const { width, height } = byId("map").getBoundingClientRect();
    [this.width, this.height] = [width, height];
    const count = this.network.nodes.length;
    const margins = count > 40 || this.field.isToScale ? [30, 24] : [Math.min(90, width / 6), 52];
    const extents = [0, 1].map((axis) => d3.extent(this.layout, (/** @type {number[]} */ point) => point[axis]));
    const fits = [width, height].map((size, axis) => Math.max(20, size - 2 * margins[axis]) / (extents[axis][1] - extents[axis][0] || 1e-9));
    const scales = fits.map((fit) => Math.min(fit, (this.field.isToScale ? 1 : 2.2) * Math.min(...fits)));
    this.project = (point) =>
      this.zoom.apply([width, height - 12].map((size, axis) => size / 2 + (point[axis] - (extents[axis][0] + extents[axis][1]) / 2) * scales[axis]));
    this.points = this.layout.map(this.project);
    this.pixelsPerUnit = scales[0] * this.zoom.k;
    this.radius = Math.max(2.5, Math.min(this.field.isToScale ? 13 : 20, (Math.sqrt((width * height) / count) * this.zoom.k) / 13));
    const parallel = new Map();
    this.lanes = this.network.from.map((from, link) => {
      const station = this.field.stationOf(link);
      if (station != null) {
        // A radio has no lane, but a station's queue needs a place above it.
        const length = 5.5 * this.radius;
        return { x: this.points[station][0] - 0.32 * length, y: this.points[station][1] - 2.2 * this.radius - 4, dx: 1, dy: 0, length };
      }
      const to = this.network.from[link ^ 1];
      const earlier = parallel.get(`${from} ${to}`) ?? 0;
      parallel.set(`${from} ${to}`, earlier + 1);
      const [[x, y], [toX, toY]] = [this.points[from], this.points[to]];
      const distance = Math.hypot(toX - x, toY - y) || 1;
      const [dx, dy] = [(toX - x) / distance, (toY - y) / distance];
      const side = this.radius * (0.3 + 0.6 * earlier);
      const length = Math.max(1, distance - 2 * this.radius);
      return { x: x + dx * this.radius - dy * side, y: y + dy * this.radius + dx * side, dx, dy, length };
    });
    this.drawn = "";
  }

  /** Returns the point at a share of a link's length, and so far to its right. @param {number} link @param {number} share */
  along(link, share, side = 0) {
    const { x, y, dx, dy, length } = this.lanes[link];
    return [x + dx * length * share - dy * side, y + dy * length * share + dx * side];
  }

  /** @param {string} subject */
  colourOf(subject) {
    return "colour" + (this.colours.get(subject) ?? 0);
  }

  /**
   * @param {View} view
   * @param {number} lossNanos How long a loss stays marked.
   */
  draw(view, lossNanos) {
    if (this.field.follow(view)) {
      this.layout = this.field.layout();
      this.place();
    }
    update(byId("ground"), this.field.hubs.size > 0 && this.field.ground(this, view));
    update(byId("air"), airMarks(this, view, lossNanos));
    const detail = view.detail;
    const way = detail?.kind === "packet" ? detail.hops.map((hop) => hop.link) : detail?.kind === "link" ? [detail.index] : [];
    const signature = JSON.stringify([way, view.downLinks]);
    if (signature !== this.drawn) {
      this.drawn = signature;
      const down = new Set(view.downLinks);
      update(byId("links"), this.lanes.map((_, link) => this.field.stationOf(link) == null && this.link(link, way.includes(link), down.has(link))));
    }
    const acting = new Set(view.log.filter((line) => view.isAtStep && line.step === view.step).map((line) => line.node));
    const inState = d3.group(Object.values(view.states), (/** @type {string} */ state) => state);
    const isRare = (/** @type {number} */ node) => inState.get(view.states[node])?.length <= MOST_NODES_IN_A_RARE_STATE;
    update(byId("nodes"), this.network.nodes.map((name, node) => !this.field.hubs.has(node) && this.node(view, node, acting.has(name), isRare(node))));
    const chosen = detail?.kind === "packet" ? detail.id : "";
    const areNamed = view.packets.length <= MOST_PACKETS_NAMED && this.radius > 12;
    /** @type {number[][]} */
    const labels = [];
    update(
      byId("traffic"),
      shape("g", {}, Object.entries(view.queues).map(([link, count]) => this.queue(Number(link), count))),
      shape("g", {}, view.losses.filter((loss) => view.now - loss.time <= lossNanos).map((loss) => this.loss(loss))),
      shape("g", {}, view.packets.map((packet) => (areNamed || packet.id === chosen || packet.willBeLost ? this.packet(packet, packet.id === chosen, areNamed, labels, packet.link in view.queues) : this.dot(packet)))),
    );
  }

  /** @param {number} link @param {boolean} isChosen @param {boolean} isDown */
  link(link, isChosen, isDown) {
    const path = `M${this.along(link, 0)}L${this.along(link, 1)}`;
    const reach = Math.max(4, this.radius * 0.7);
    const behind = 1 - 9 / Math.max(18, this.lanes[link].length);
    const barb = this.radius > 9 ? `L${this.along(link, behind, 5)}` : "";
    const aside = reach / 2 - this.radius * 0.3;
    return shape(
      "g",
      { class: `lane${isChosen ? " chosen" : ""}${isDown ? " down" : ""}`, "data-select": "link:" + link },
      shape("title", {}, this.network.links[link] + (isDown ? " is down" : "")),
      shape("path", { class: "reach", d: `M${this.along(link, 0, aside)}L${this.along(link, 1, aside)}`, "stroke-width": reach }),
      shape("path", { class: "wire", d: path + barb, "stroke-width": Math.max(0.7, this.radius / 10) }),
    );
  }

  /**
   * A small node only shows a state that few others share, such as a leader's.
   * @param {View} view @param {number} node @param {boolean} isActing @param {boolean} isInRareState
   */
  node(view, node, isActing, isInRareState) {
    const [name, radius] = [this.network.nodes[node], this.radius];
    const isChosen = view.detail?.kind === "node" && view.detail.index === node;
    const isDown = view.downNodes.includes(node);
    const isInside = radius > 12 && name.length <= 3;
    const state = isDown ? "crashed" : view.states[node];
    const styles = ["node", isChosen && "chosen", isActing && "acting", isDown && "down", this.network.media.includes(node) && "medium"];
    return shape(
      "g",
      { class: styles.filter(Boolean).join(" "), transform: `translate(${this.points[node]})`, "data-select": "node:" + node, tabindex: 0, role: "button", "aria-label": name },
      shape("title", {}, name + (state ? ": " + state : "")),
      shape("circle", { r: radius }),
      (radius > 7 || isChosen) && shape("text", { class: "name", y: isInside ? 0 : radius + 10 }, clipped(name, 18)),
      (radius > 12 || isInRareState) && state != null && shape("text", { class: "state", y: radius + (isInside ? 11 : 24) }, clipped(state, 26)),
    );
  }

  /** A box beside the start of the link, which fills from the front. @param {number} link @param {number} count */
  queue(link, count) {
    const limit = this.network.limits[link];
    const { dx, dy, length } = this.lanes[link];
    const [width, height] = [Math.min(QUEUE_LENGTH, length * 0.45), Math.max(4, this.radius * 0.6)];
    const share = Math.min(1, count / (limit || 10 ** Math.ceil(Math.log10(count + 1))));
    const filledWidth = Math.max(2, width * share);
    const start = Math.min(0.1, 10 / length);
    const [x, y] = this.along(link, start + width / 2 / length, this.field.stationOf(link) == null ? height + 14 + 14 * Math.abs(dy) : -4);
    return shape(
      "g",
      { key: link, class: "queue" + (count === limit ? " full" : ""), "data-select": "link:" + link },
      shape("title", {}, `The queue of ${this.network.links[link]}: ${countText(count, "packet")}`),
      shape(
        "g",
        { transform: `translate(${this.along(link, start, this.radius * 0.35)}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})` },
        shape("rect", { class: "room", width, height, rx: 2 }),
        shape("rect", { class: "level", x: width - filledWidth, width: filledWidth, height, rx: 2 }),
      ),
      this.radius > 9 && shape("text", { x, y }, limit ? `${count} / ${limit}` : count),
    );
  }

  /** A loss at a link's queue is marked at its start, and any other on it at its end. @param {LostPacket} loss */
  loss(loss) {
    const isAtQueue = this.network.from[loss.link] === loss.node;
    const station = this.field.stationOf(loss.link);
    const point = loss.link < 0 || station != null ? this.points[station ?? loss.node] : this.along(loss.link, isAtQueue ? 0.02 : 0.96, isAtQueue ? this.radius * 0.6 : 0);
    return shape(
      "g",
      { class: "loss", transform: `translate(${point}) scale(${Math.max(0.5, this.radius / 18)})`, "data-select": "packet:" + loss.id },
      shape("title", {}, loss.text),
      shape("path", { d: "M-7,-7L7,7M-7,7L7,-7" }),
    );
  }

  /** @param {MovingPacket} packet */
  pointOf(packet) {
    const station = this.field.stationOf(packet.link);
    return packet.link < 0 || station != null ? this.points[station ?? packet.node].map((value) => value - this.radius * 0.8) : this.along(packet.link, packet.share);
  }

  /** One of many packets. It keeps to half pixels, so that most steps leave it alone. @param {MovingPacket} packet */
  dot(packet) {
    const [cx, cy] = this.pointOf(packet).map((value) => Math.round(2 * value) / 2);
    const styles = `packet dot ${this.colourOf(packet.subject)}${packet.isReply ? " reply" : ""}`;
    return shape(
      "circle",
      { key: packet.id, class: styles, cx, cy, r: Math.max(2, this.radius * 0.26), "data-select": "packet:" + packet.id },
      shape("title", {}, `${packet.subject}: ${packet.text}`),
    );
  }

  /**
   * @param {MovingPacket} packet
   * @param {boolean} isChosen
   * @param {boolean} areNamed
   * @param {number[][]} labels The place and width of each label so far. One that would cover another is left out.
   * @param {boolean} hasQueue Whether a queue is drawn beside its link.
   */
  packet(packet, isChosen, areNamed, labels, hasQueue) {
    const size = Math.max(2, this.radius * (areNamed ? 0.36 : 0.26));
    const [x, y] = this.pointOf(packet);
    const lane = this.field.stationOf(packet.link) == null ? this.lanes[packet.link] : undefined;
    const { dx, dy } = lane ?? (packet.link < 0 ? { dx: -1, dy: 0 } : { dx: 0, dy: 1 });
    const text = clipped(packet.text, 28);
    const width = text.length * 6.6;
    // Near the end of a link, the label stays back from the node and its name.
    const length = lane?.length ?? 0;
    const room = Math.min(length / 2, Math.abs(dx) * (width / 2) + 22);
    const shift = Math.min(Math.max(packet.share * length, room), length - room) - packet.share * length;
    const isBesideQueue = hasQueue && lane != null && packet.share * length + shift - (Math.abs(dx) * width) / 2 < QUEUE_LENGTH + 16;
    const aside = isBesideQueue ? 26 + 24 * Math.abs(dy) : 0;
    const [left, top] = [dx * shift - dy * (width / 2 + 12 + aside), dy * shift + dx * (20 + aside)];
    const isOnMap = x + left > width / 2 && x + left + width / 2 < this.width;
    const isNamed = isChosen || (areNamed && isOnMap && labels.every((other) => Math.abs(other[0] - x - left) > (other[2] + width) / 2 || Math.abs(other[1] - y - top) > 13));
    if (isNamed) labels.push([x + left, y + top, width]);
    const styles = ["packet", this.colourOf(packet.subject), packet.isReply && "reply", isChosen && "chosen", packet.willBeLost && "doomed"];
    return shape(
      "g",
      { key: packet.id, class: styles.filter(Boolean).join(" "), transform: `translate(${x},${y})`, "data-select": "packet:" + packet.id },
      shape("title", {}, `${packet.subject}: ${packet.text}`),
      shape("circle", { r: isChosen ? size + 2 : size }),
      packet.willBeLost && shape("circle", { class: "ring", r: size + 6 }),
      isNamed && shape("text", { x: left, y: top }, text),
    );
  }

  /** @param {View} view */
  legend(view) {
    const subjects = this.network.subjects;
    return [
      subjects.slice(0, COLOURS).map((subject) => tag("span", { class: "key " + this.colourOf(subject) }, clipped(subject, 24))),
      subjects.length > COLOURS && tag("span", {}, `and ${subjects.length - COLOURS} more, in the same colours`),
      tag("span", { class: "key reply" }, "reply"),
      this.field.keys(),
      tag(
        "span",
        { class: "counts" },
        `Packets: ${Object.entries(view.counts).map(([what, count]) => `${numberText(count)} ${what}`).join(" · ")}`,
        view.notDrawn > 0 && ` (the newest ${numberText(view.notDrawn)} are not drawn)`,
      ),
    ];
  }
}
