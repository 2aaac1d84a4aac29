version: 1
parameters: {size: 500B}
sweep: {queue: [{type: red, packets: 20}, fq-codel]}
topology:
  generator: {type: ring, nodes: 4}
  defaults: &link {bandwidth: 2Mbps, delay: 1ms, queue: $queue}
  links: [{<<: *link, from: home, to: n0, reverse: {delay: 3ms}}]
flows:
  - {name: a, from: home, to: n2, protocol: {type: tcp, sack: false}, load: {type: saturate, size: $size}}
  - name: b
    pattern: {type: incast, to: n1}
    load: {type: poisson, rate: 10pps, size: {type: uniform, min: 64B, max: 1kB}}
faults:
  - {type: gilbert-elliott, link: n0->n1, loss: 2%, mean_burst: 4}
  - {type: outage, node: n3, at: 20ms, for: 10ms}
run: {duration: 100ms, warmup: 10ms, replications: 2}
