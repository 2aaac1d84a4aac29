# A call shares a link with a download for a while. Windows show each stretch, and the
# deadline how much of the call is of use. FQ-CoDel keeps it on time.
sweep:
  queue: [{type: drop-tail, packets: 100}, {type: fq-codel}]
topology:
  links:
    - {from: isp, to: home, bandwidth: 10Mbps, delay: 10ms, queue: $queue}
flows:
  - name: call
    from: isp
    to: home
    deadline: 50ms
    load: {type: poisson, rate: 100pps, size: 200B}
  - name: download
    from: isp
    to: home
    protocol: tcp
    start: 10s
    stop: 20s
    load: {type: saturate, size: 1460B}
run:
  duration: 30s
  percentiles: [90%]
  windows:
    - {name: before, until: 10s}
    - {name: shared, from: 12s, until: 20s}
    - {name: after, from: 22s}
