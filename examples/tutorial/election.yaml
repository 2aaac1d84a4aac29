# An election on a lossy grid. Stop-and-wait under it makes each hop reliable.

topology:
  generator: {type: grid, rows: 3, columns: 3}
  defaults: {bandwidth: 1Mbps, delay: 5ms}

protocols:
  - {type: stack, upper: {source: Election.java}, lower: stop-and-wait}

faults:
  - {type: loss, node: n8, probability: 30%}

check: {faults: [loss, duplication, delay], invariants: {source: OneLeader.java}}

run: {duration: 20s}
