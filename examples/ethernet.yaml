# Four busy stations share one cable, under four ways of taking turns.

sweep:
  access: [aloha, {type: slotted-aloha, slot: 850us}, csma, csma-cd]

parameters:
  load: {type: poisson, rate: 2Mbps, size: 1000B}

topology:
  media:
    - {name: cable, stations: [a, b, c, d], access: $access, bandwidth: 10Mbps, delay: 20us}

flows:
  - {name: ab, from: a, to: b, load: $load}
  - {name: bc, from: b, to: c, load: $load}
  - {name: cd, from: c, to: d, load: $load}
  - {name: da, from: d, to: a, load: $load}

run: {duration: 10s, warmup: 1s}
