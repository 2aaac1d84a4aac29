# Two racks and the flows between them, both in the files of HPCC's simulator.
# With a queue for each flow, the short flows no longer wait behind the long ones.
sweep:
  queue: [{type: drop-tail, packets: 2000}, {type: fq-codel, packets: 2000, target: 50us, interval: 1ms}]
topology:
  file: data/racks.txt
  defaults: {queue: $queue}
flows:
  - name: jobs
    protocol: {type: tcp, profile: linux}
    load: {type: flow-list, file: data/rack-flows.txt, mtu: 1448B, classes: [100kB]}
run: {duration: 1s, replications: 1}
