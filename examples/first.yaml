# A voice call shares an office's uplink with bursty web traffic, and the uplink loses packets in bursts.
# Try:  ./sojourn run examples/first.yaml --set uplink=5Mbps

parameters:
  uplink: 10Mbps

topology:
  defaults: {bandwidth: 100Mbps, delay: 1ms}
  links:
    - {from: phone, to: office}
    - {from: laptop, to: office}
    - {from: office, to: isp, bandwidth: $uplink, delay: 20ms, queue: {packets: 50}}

flows:
  - name: voice
    from: phone
    to: isp
    load: {type: cbr, rate: 50pps, size: 200B}
  - name: web
    from: laptop
    to: isp
    load:
      type: burst-gap
      burst: {type: exponential, mean: 100ms}
      gap: {type: exponential, mean: 200ms}
      rate: 12Mbps
      size: 1500B

faults:
  - {type: gilbert-elliott, link: office->isp, loss: 1%, mean_burst: 3}

run: {duration: 200s, warmup: 10s, replications: 10}
