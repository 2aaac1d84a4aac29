# The same queue five times, with 1,000 customers and one replication each. Only the seed differs.

sweep:
  seed: [1, 2, 3, 4, 5]

seed: $seed

model:
  type: stations
  sources:
    - {name: customers, to: server, gap: {type: exponential, mean: 1s}, count: 1000}
  stations:
    - {name: server, service: {type: exponential, mean: 900ms}}

run: {duration: 1h, replications: 1}
