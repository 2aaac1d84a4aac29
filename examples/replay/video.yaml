# Five bitrate rules, the last of them our own, on six throughput logs.

sweep:
  trace: {files: "../data/rides/*.txt"}
  rule: [buffer, rate, bola, mpc, {source: Patient.java}]

topology:
  links:
    - from: server
      to: phone
      bandwidth: {type: trace, file: $trace, columns: [time_s, bandwidth_mbps]}
      delay: 20ms
      queue: {packets: 100}
      reverse: {bandwidth: 2Mbps}

flows:
  - name: film
    from: server
    to: phone
    protocol: {type: tcp, profile: linux}
    load: {type: video, ladder: [300kbps, 750kbps, 1200kbps, 1850kbps, 2850kbps, 4300kbps], chunk: 4s, rule: $rule}

run: {duration: 200s}
