# Two flows cross a fat-tree, each on one of four equal paths. When they choose the same link up, it is
# overloaded. Each replication chooses afresh, so the intervals include that luck.

topology:
  generator: {type: fat-tree, k: 4}
  defaults: {bandwidth: 1Gbps, delay: 5us, processing: 1us}

flows:
  - {name: one, from: h0, to: h8, load: &heavy {type: poisson, rate: 600Mbps, size: 1500B}}
  - {name: two, from: h1, to: h12, load: *heavy}

run: {duration: 200ms, warmup: 20ms, replications: 40}
