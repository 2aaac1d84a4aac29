# The alternating bit protocol, on a path that can reorder.

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {type: stop-and-wait, sequence_space: 2}
    load: {type: saturate, size: 492B}

check: {faults: [loss, reordering]}

run: {duration: 10s}
