# Three TCP transfers and a call share a backbone, and one link fails for four seconds. Open the report, and play it.

# With exact timing, phase effects could decide who loses packets at a full queue.
parameters: {tcp: {type: tcp, profile: linux, send_jitter: auto}}

topology:
  generator: {type: barabasi-albert, nodes: 14}
  defaults: {bandwidth: 20Mbps, delay: 5ms, queue: {packets: 60}}

flows:
  - {name: backup, from: n13, to: n7, protocol: $tcp, load: {type: saturate, size: 1448B}}
  - {name: video, from: n11, to: n8, protocol: $tcp, load: {type: poisson, rate: 6Mbps, size: 1448B}}
  - {name: mirror, from: n9, to: n12, protocol: $tcp, load: {type: saturate, size: 1448B}}
  - {name: call, from: n10, to: n6, load: {type: cbr, rate: 50pps, size: 200B}}

faults:
  - {type: outage, link: n0<->n2, at: 12s, for: 4s}

run: {duration: 24s, warmup: 3s}
