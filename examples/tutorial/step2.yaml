# A timeout keeps it going, but some messages arrive twice.

parameters: {loss: 5%}

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {source: Step2Timeout.java, timeout: 40ms}
    load: {type: saturate, size: 492B}

faults:
  - {type: loss, link: a<->b, probability: $loss}

run: {duration: 20s}
