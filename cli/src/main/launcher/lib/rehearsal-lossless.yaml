# A run that loses nothing is also tried against queueing theory and the rare-event method.

topology:
  generator: {type: dumbbell, pairs: 2, bottleneck: {bandwidth: 10Mbps, delay: 1ms}}
  defaults: {bandwidth: 100Mbps, delay: 1ms}

flows:
  - {name: a, from: s0, to: r0, load: {type: poisson, rate: 100pps, size: 1000B}}
  - {name: b, from: s1, to: r1, load: {type: poisson, rate: 100pps, size: 1000B}}

run: {duration: 20s, replications: 1}
