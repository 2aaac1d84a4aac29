# How much buffer keeps the loss of voice and bursty data below one in a billion?
# A plain run would need about 400 billion packets to measure such a loss to 10%.
sweep:
  buffer: [60, 120]
topology:
  links:
    - {from: office, to: router, bandwidth: 100Mbps, delay: 1ms, queue: {packets: unlimited}}
    - {from: router, to: internet, bandwidth: 10Mbps, delay: 10ms, queue: {packets: $buffer}}
flows:
  - name: voice
    from: office
    to: internet
    load: {type: poisson, rate: 1Mbps, size: 200B}
  - name: data
    from: office
    to: internet
    load:
      type: burst-gap
      burst: {type: exponential, mean: 5ms}
      gap: {type: exponential, mean: 10ms}
      rate: 10Mbps
      spacing: poisson
      size: 1500B
run:
  duration: 20s
  method: rare-event
  precision: {flow: voice, metric: loss_ratio, relative: 10%}
