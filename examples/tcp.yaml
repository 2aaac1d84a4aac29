# Four kinds of congestion control fill a link with a deep buffer. Compare their round trips.

sweep:
  congestion: [reno, cubic, vegas, bbr]

topology:
  generator:
    type: dumbbell
    pairs: 1
    bottleneck: {bandwidth: 10Mbps, delay: 20ms, queue: {packets: 200}}
  defaults: {bandwidth: 1Gbps, delay: 1ms}

flows:
  - name: download
    from: s0
    to: r0
    protocol: {type: tcp, profile: linux, congestion: $congestion}
    load: {type: saturate, size: 1448B}

run: {duration: 120s, warmup: 20s}
