# The end of a line of routers is cut off. Without split horizon, distance vector counts to infinity,
# and packets loop until their time to live runs out.

sweep:
  routing:
    - {type: distance-vector, split_horizon: false}
    - {type: distance-vector, poisoned_reverse: true}
    - link-state

topology:
  generator: {type: line, nodes: 4}
  defaults: {bandwidth: 10Mbps, delay: 1ms}

routing: $routing

flows:
  - {name: probe, from: n0, to: n3, load: {type: cbr, rate: 100pps, size: 100B}}

faults:
  - {type: outage, link: n2<->n3, at: 10s, for: 20s}

run: {duration: 40s, warmup: 2s}
