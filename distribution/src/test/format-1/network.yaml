version: 1
seed: 7
parameters: {size: 500B}
sweep:
  queue: [{type: red, packets: 20}, fq-codel]
topology:
  generator: {type: ring, nodes: 3}
  defaults: {bandwidth: 2Mbps, delay: 1ms, queue: $queue}
  links: [{from: home, to: n0, reverse: {delay: 3ms}}]
  overrides: [{link: n1<->n2, weight: 2}]
  nodes: [{name: n0, processing: 50us}]
routing: {type: shortest-path, metric: weight, reaction_delay: 5ms}
flows:
  - {name: bulk, from: home, to: n2, protocol: {type: tcp, congestion: cubic}, load: {type: saturate, size: 1460B}}
  - name: voice
    from: n1
    to: n0
    load: {type: poisson, rate: 100pps, size: {type: exponential, mean: $size}}
faults:
  - {type: gilbert-elliott, link: n1->n0, loss: 2%, mean_burst: 4}
  - {type: outage, link: n0<->n2, at: 1s, for: 200ms}
run: {duration: 2s, warmup: 200ms, replications: 3}
record: {series: {samples: 10}, messages: {limit: 10}}
