# Distance vector with split horizon, and no practical limit on distance.

topology:
  generator: {type: ring, nodes: 3}
  links:
    - {from: n0, to: far}
  defaults: {bandwidth: 10Mbps, delay: 1ms}

routing: {type: distance-vector, infinity: 1e9}

check: {faults: [loss]}

run: {duration: 20s}
