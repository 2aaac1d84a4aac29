# Selective repeat with three bits of sequence number, and a window of five.

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {type: selective-repeat, window: 5, sequence_space: 8}
    load: {type: saturate, size: 492B}

check: {faults: [loss]}

run: {duration: 10s}
