# Short flows behind long ones. FQ-CoDel lets them pass, and so they finish sooner.
sweep:
  queue: [{type: drop-tail, packets: 200}, {type: fq-codel}]
topology:
  links:
    - {from: servers, to: clients, bandwidth: 20Mbps, delay: 5ms, queue: $queue}
flows:
  - name: web
    from: servers
    to: clients
    protocol: {type: tcp, profile: linux}
    load:
      type: flows
      rate: 12Mbps
      mtu: 1448B
      size: {type: cdf, file: data/flow-sizes.txt, columns: [bytes, probability]}
      classes: [10kB]
run: {duration: 100s, warmup: 10s}
