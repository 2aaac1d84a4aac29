# TCP over a link whose rate follows a log. CUBIC fills the deep buffer each time the rate falls; Vegas does not.
sweep:
  congestion: [cubic, vegas]
topology:
  links:
    - from: server
      to: phone
      bandwidth: {type: trace, file: data/tram.txt, columns: [time_s, bandwidth_mbps]}
      delay: 20ms
      queue: {packets: 300}
      reverse: {bandwidth: 2Mbps}
flows:
  - {name: download, from: server, to: phone, protocol: {type: tcp, profile: linux, congestion: $congestion}, load: {type: saturate, size: 1448B}}
run: {duration: 130s, warmup: 10s}
