# Stop-and-wait in which every frame has the same number.

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {type: stop-and-wait, sequence_space: 1}
    load: {type: saturate, size: 492B}

check: {faults: [loss]}

run: {duration: 10s}
