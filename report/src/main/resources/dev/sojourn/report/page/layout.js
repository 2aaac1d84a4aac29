// Where to draw each node: on its coordinates, or so that distances on the page follow hops.

const MOST_NODES_REFINED = 400;
const MOST_HOSTS_IN_A_ROW = 128;

function neighboursOf(network) {
  const neighbours = network.nodes.map(() => []);
  network.from.forEach((node, direction) => neighbours[node].push(network.from[direction ^ 1]));
  return neighbours;
}

function isOnMap(network) {
  return network.places.length * 2 > network.nodes.length;
}

/** Returns [x, y] for each node, in any unit. */
function positionsOf(network) {
  const neighbours = neighboursOf(network);
  network.positions ??= spreadApart(isOnMap(network) ? mapPositions(network, neighbours) : (tierPositions(neighbours) ?? hopPositions(neighbours)));
  return network.positions;
}

/** A node without coordinates goes amid its neighbours. */
function mapPositions({ nodes, places }, neighbours) {
  const stretch = Math.cos((d3.mean(places, (place) => place[2]) * Math.PI) / 180);
  const positions = nodes.map(() => null);
  places.forEach(([node, longitude, latitude]) => (positions[node] = [longitude * stretch, -latitude]));
  const middleOf = (some) => [0, 1].map((axis) => d3.mean(some, (position) => position[axis]));
  const reached = places.map((place) => place[0]);
  for (const node of reached) {
    for (const next of neighbours[node].filter((other) => !positions[other])) {
      positions[next] = middleOf(neighbours[next].map((other) => positions[other]).filter(Boolean));
      reached.push(next);
    }
  }
  const middle = middleOf(positions.filter(Boolean));
  return positions.map((position) => position ?? middle);
}

/** What cannot be reached counts as one hop beyond the farthest node that can. */
function hopsFrom(start, neighbours) {
  const hops = new Float64Array(neighbours.length).fill(-1);
  hops[start] = 0;
  const reached = [start];
  for (const node of reached) {
    for (const next of neighbours[node]) {
      if (hops[next] < 0) {
        hops[next] = hops[node] + 1;
        reached.push(next);
      }
    }
  }
  const beyond = Math.max(2, hops[reached.at(-1)] + 1);
  return hops.map((count) => (count < 0 ? beyond : count));
}

/**
 * Draws a fat-tree or leaf-spine in rows, with the hosts at the bottom. By hops, its switches would lie on each other.
 * Returns null unless each link joins two neighbouring rows, and each switch below the top has several links up.
 */
function tierPositions(neighbours) {
  const hosts = d3.range(neighbours.length).filter((node) => neighbours[node].length === 1);
  if (hosts.length === 0 || hosts.length > MOST_HOSTS_IN_A_ROW) return null;
  const tiers = hopsFrom(neighbours.length, [...neighbours, hosts]).map((count) => count - 1).slice(0, -1);
  const top = d3.max(tiers);
  const fits = (next, node) =>
    next.length > 0 &&
    next.every((other) => Math.abs(tiers[other] - tiers[node]) === 1) &&
    (tiers[node] === 0 || tiers[node] === top || next.filter((other) => tiers[other] > tiers[node]).length > 1);
  if (top < 2 || top > 3 || !neighbours.every(fits)) return null;
  const positions = [];
  for (let tier = 0; tier <= top; tier++) {
    const below = (node) => neighbours[node].filter((other) => tiers[other] < tier);
    const place = (node) => (tier === 0 ? neighbours[node][0] : d3.mean(below(node), (other) => positions[other][0]));
    const nodes = d3.range(neighbours.length).filter((node) => tiers[node] === tier);
    d3.sort(nodes, place).forEach((node, i) => (positions[node] = [(i + 0.5) / nodes.length, (-0.4 * tier) / top]));
  }
  return positions;
}

function hopPositions(neighbours) {
  const positions = pivotScaling(neighbours);
  return neighbours.length > MOST_NODES_REFINED ? positions : levelled(refined(positions, neighbours));
}

function dot(a, b) {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** Brandes and Pich's pivot MDS: the two main axes of the distances to a few far-flung nodes. */
function pivotScaling(neighbours) {
  const columns = [];
  let nearest = new Float64Array(neighbours.length).fill(Infinity);
  while (columns.length < Math.min(neighbours.length, 30)) {
    const hops = hopsFrom(d3.maxIndex(nearest), neighbours);
    nearest = nearest.map((least, node) => Math.min(least, hops[node]));
    const squares = hops.map((count) => count * count);
    const mean = d3.mean(squares);
    columns.push(squares.map((square) => square - mean));
  }
  const rowMeans = neighbours.map((_, node) => d3.mean(columns, (column) => column[node]));
  const centred = columns.map((column) => column.map((value, node) => rowMeans[node] - value));
  const products = centred.map((a) => centred.map((b) => dot(a, b)));
  const random = d3.randomLcg(0.5);
  const axes = [];
  while (axes.length < 2) {
    let axis = centred.map(() => random() - 0.5);
    for (let round = 0; round < 100; round++) {
      axis = products.map((row) => dot(row, axis));
      for (const earlier of axes) {
        const overlap = dot(axis, earlier);
        axis = axis.map((value, i) => value - overlap * earlier[i]);
      }
      const length = Math.hypot(...axis) || 1;
      axis = axis.map((value) => value / length);
    }
    axes.push(axis);
  }
  return neighbours.map((_, node) => axes.map((axis) => d3.sum(centred, (column, i) => column[node] * axis[i])));
}

/** Stress majorization, from a start that is shaken so that twins can part. */
function refined(start, neighbours) {
  const hops = neighbours.map((_, node) => hopsFrom(node, neighbours));
  const shrink = d3.max(hops[0]) / (d3.max(start.flat(), Math.abs) || 1);
  const random = d3.randomLcg(0.25);
  const positions = start.map((position) => position.map((value) => value * shrink + (random() - 0.5) * 0.01));
  for (let round = Math.min(2000, 1.5e7 / hops.length ** 2); round > 0 && hops.length > 1; round--) {
    positions.forEach(([x, y], node) => {
      let [sumX, sumY, weights] = [0, 0, 0];
      for (let other = 0; other < positions.length; other++) {
        const wanted = hops[node][other];
        if (wanted === 0) continue;
        const dx = x - positions[other][0];
        const dy = y - positions[other][1];
        const pull = wanted / (Math.sqrt(dx * dx + dy * dy) || 1);
        sumX += (positions[other][0] + dx * pull) / (wanted * wanted);
        sumY += (positions[other][1] + dy * pull) / (wanted * wanted);
        weights += 1 / (wanted * wanted);
      }
      positions[node] = [sumX / weights, sumY / weights];
    });
  }
  return positions;
}

/** Turns a drawing so that its long way runs across, with the first node on the left. */
function levelled(positions) {
  const [middleX, middleY] = [0, 1].map((axis) => d3.mean(positions, (position) => position[axis]));
  const offsets = positions.map(([x, y]) => [x - middleX, y - middleY]);
  const angle = Math.atan2(d3.sum(offsets, ([x, y]) => 2 * x * y), d3.sum(offsets, ([x, y]) => x * x - y * y)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = offsets.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
  return turned[0][0] > 0 ? turned.map(([x, y]) => [-x, y]) : turned;
}

/** Nodes on one spot go on a small sunflower spiral around it. */
function spreadApart(positions) {
  const size = d3.max([0, 1], (axis) => d3.max(positions, (p) => p[axis]) - d3.min(positions, (p) => p[axis])) || 1;
  const step = (size * 0.15) / Math.sqrt(Math.max(40, positions.length));
  const seen = new Map();
  return positions.map(([x, y]) => {
    const spot = Math.round((x / size) * 2000) + "," + Math.round((y / size) * 2000);
    const earlier = seen.get(spot) ?? 0;
    seen.set(spot, earlier + 1);
    const [radius, angle] = [step * Math.sqrt(earlier), earlier * 2.39996];
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}
