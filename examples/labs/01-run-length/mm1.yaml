# M/M/1 at a load of 0.9, from an empty queue. In the steady state the mean wait is 8.1 s.

sweep:
  customers: [10, 100, 1000, 10000, 100000, 1000000]

model:
  type: stations
  sources:
    - {name: customers, to: server, gap: {type: exponential, mean: 1s}, count: $customers}
  stations:
    - {name: server, service: {type: exponential, mean: 900ms}}

# Each replication ends when its last customer leaves, which is well before this.
run: {duration: 400h, replications: 20}
