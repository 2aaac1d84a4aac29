# A window fills the link.

parameters: {loss: 1%}
sweep: {window: [1, 3, 7]}

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {source: Step5Window.java, window: $window}
    load: {type: saturate, size: 492B}

faults:
  - {type: loss, link: a<->b, probability: $loss}

run: {duration: 20s}
