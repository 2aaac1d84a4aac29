# Three ARQ protocols lose 5% of their frames, either one by one or in bursts of 8 on average.

sweep:
  protocol:
    - {type: stop-and-wait, timeout: 40ms}
    - {type: go-back-n, timeout: 40ms, window: 32}
    - {type: selective-repeat, timeout: 40ms, window: 32}
  fault:
    - {type: loss, link: a->b, probability: 5%}
    - {type: gilbert-elliott, link: a->b, loss: 5%, mean_burst: 8}

topology:
  links:
    - {from: a, to: b, bandwidth: 16Mbps, delay: 10ms}

flows:
  - {name: data, from: a, to: b, protocol: $protocol, load: {type: saturate, size: 992B}}

faults: [$fault]

run: {duration: 100s, warmup: 2s}
