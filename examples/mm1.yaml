# The M/M/1 queue: Poisson arrivals and exponential sizes, with a mean service time of 10 ms.
# In theory the mean delay is 10 ms / (1 - load): 20, 50 and 100 ms at these three rates.

sweep:
  arrivals: [50pps, 80pps, 90pps]

topology:
  links:
    - {from: a, to: b, bandwidth: 8Mbps, delay: 0s, queue: {packets: unlimited}}

flows:
  - name: customers
    from: a
    to: b
    load: {type: poisson, rate: $arrivals, size: {type: exponential, mean: 10kB}}

run: {duration: 2000s, warmup: 100s}
