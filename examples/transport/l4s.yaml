# Prague and CUBIC share a DualPI2 queue. Both get a fair part of the link, but only CUBIC waits.

topology:
  links:
    - {from: a, to: b, bandwidth: 40Mbps, delay: 10ms, queue: {type: dualpi2, packets: 1000}}

flows:
  - name: prague
    from: a
    to: b
    protocol: {type: tcp, profile: linux, congestion: prague}
    load: {type: saturate, size: 1448B}
  - name: cubic
    from: a
    to: b
    protocol: {type: tcp, profile: linux}
    load: {type: saturate, size: 1448B}

run: {duration: 60s, warmup: 20s}
