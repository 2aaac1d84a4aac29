# A little of everything, so that the launcher's archive has the classes that most runs load.

sweep:
  queue: [drop-tail, fq-codel]

topology:
  generator: {type: grid, rows: 2, columns: 2}
  defaults: {bandwidth: 2Mbps, delay: 1ms, queue: $queue}
  links: [{from: n0, to: far}]

flows:
  - {name: a, from: far, to: n3, load: {type: poisson, rate: 1Mbps, size: {type: exponential, mean: 500B}}}
  - {name: b, from: n1, to: n2, protocol: tcp, load: {type: saturate, size: 1460B}, start: 10ms}
  - {name: c, from: n2, to: n1, protocol: {source: Echo.java}, load: {type: cbr, rate: 10pps, size: 100B}}
  - {name: d, from: n3, to: n0, load: {type: trace, file: trace.csv}}

faults: [{type: gilbert-elliott, link: n0->n1, loss: 2%, mean_burst: 2}]

run: {duration: 1s, warmup: 100ms, replications: 3}
