# Fifteen servers each answer one host with 256 kB at about the same moment, through switches with small buffers.

sweep:
  queue:
    - {type: drop-tail, packets: 150}
    # Above 20 packets this marks DCTCP's packets, and drops Reno's.
    - {type: red, packets: 150, min_threshold: 20, max_threshold: 20, weight: 1}
  congestion: [reno, dctcp]

topology:
  generator: {type: fat-tree, k: 4}
  defaults: {bandwidth: 1Gbps, delay: 10us, queue: $queue}

flows:
  - name: answer
    pattern: {type: incast, to: h0, nodes: [h*]}
    protocol: {type: tcp, congestion: $congestion, send_jitter: auto}
    load: {type: saturate, size: 1000B, count: 256}
    start: {type: uniform, min: 0s, max: 200us}

run: {duration: 10s, replications: 20}
