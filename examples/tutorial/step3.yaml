# Numbers: each message arrives once.

parameters: {loss: 5%}

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {source: Step3Numbers.java}
    load: {type: saturate, size: 492B}

faults:
  - {type: loss, link: a<->b, probability: $loss}

run: {duration: 20s}
