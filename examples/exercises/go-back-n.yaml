# Go-back-N with two bits of sequence number, all put to use.

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {type: go-back-n, window: 4, sequence_space: 4}
    load: {type: saturate, size: 492B}

check: {faults: [loss]}

run: {duration: 10s}
