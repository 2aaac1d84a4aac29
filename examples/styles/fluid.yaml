# Three Vegas flows as a fluid. The third joins after 20 s, and the others make room for it.

model:
  type: fluid-vegas
  bandwidth: 10Mbps
  packets: 100
  flows:
    - {name: near, rtt: 20ms}
    - {name: far, rtt: 80ms}
    - {name: late, rtt: 40ms, start: 20s}

run: {duration: 60s}
