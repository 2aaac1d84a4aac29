# The same three flows as processes, in slots, and as a fluid. A packet takes 1.2 ms at 10 Mb/s.

sweep:
  style:
    - {source: VegasProcesses.java, rtts: [20ms, 40ms, 80ms]}
    - {source: VegasSlots.java, rtts: [20ms, 40ms, 80ms]}
    - type: fluid-vegas
      bandwidth: 10Mbps
      alpha: 3
      beta: 3
      flows: [{name: 20ms, rtt: 20ms}, {name: 40ms, rtt: 40ms}, {name: 80ms, rtt: 80ms}]

model: $style

run: {duration: 60s, warmup: 20s}
