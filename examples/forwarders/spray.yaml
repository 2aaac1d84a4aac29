# The two flows of ../fat-tree.yaml, which lose 8% of their packets when each keeps to one path.
# Sprayed over all four paths they lose none, but some packets overtake others.

topology:
  generator: {type: fat-tree, k: 4}
  defaults: {bandwidth: 1Gbps, delay: 5us, processing: 1us, forwarder: {source: Spray.java}}

flows:
  - {name: one, from: h0, to: h8, load: {type: poisson, rate: 600Mbps, size: 1500B}}
  - {name: two, from: h1, to: h12, load: {type: poisson, rate: 600Mbps, size: 1500B}}

run: {duration: 200ms, warmup: 20ms, replications: 10}
