# A stop-and-wait that seems to work.

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {source: Patient.java}
    load: {type: saturate, size: 492B}

check: {faults: [loss]}

run: {duration: 10s}
