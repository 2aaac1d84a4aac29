# A connection for each message, opened by a request and its answer.

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {source: Handshake.java}
    load: {type: saturate, size: 492B}

check: {faults: [loss, duplication, reordering]}

run: {duration: 10s}
