# Three sources of 8 Mb/s on average, into a link that sends a packet in 1 ms at 10 Mb/s.

sweep:
  load:
    - {type: cbr, rate: 8Mbps, size: 1250B}
    - {type: poisson, rate: 8Mbps, size: 1250B}
    - type: burst-gap
      rate: 16Mbps
      size: 1250B
      burst: {type: exponential, mean: 50ms}
      gap: {type: exponential, mean: 50ms}

topology:
  links:
    - {from: a, to: b, bandwidth: 10Mbps, delay: 0s, queue: {packets: unlimited}}

flows:
  - {name: data, from: a, to: b, load: $load}

run: {duration: 400s, warmup: 10s}
