# A test of a design: voice beside bursty data must keep its delay and loss within limits.
# sojourn find examples/find.yaml --least rate --between 2Mbps 50Mbps

parameters: {rate: 12Mbps}

topology:
  links:
    - {from: office, to: isp, bandwidth: $rate, delay: 2ms, queue: {bytes: 50ms * $rate}}

flows:
  - {name: voice, from: office, to: isp, load: {type: cbr, rate: 50pps, size: 200B}}
  - {name: data, from: office, to: isp, load: {type: poisson, rate: 4Mbps, size: {type: exponential, mean: 4kB}}}

run: {duration: 100s, warmup: 2s}

expect:
  - flows.voice.delay_p99_s < 20ms
  - total.loss_ratio < 0.1%
