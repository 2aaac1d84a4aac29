# Two congestion controls over every log in a folder, each for its own length. Vegas keeps the delay low on all of them.
sweep:
  trace: {files: "data/rides/*.txt"}
  congestion: [cubic, vegas]
topology:
  links:
    - from: server
      to: phone
      bandwidth: {type: trace, file: $trace, columns: [time_s, bandwidth_mbps]}
      delay: 20ms
      queue: {packets: 100}
      reverse: {bandwidth: 2Mbps}
flows:
  - {name: download, from: server, to: phone, protocol: {type: tcp, profile: linux, congestion: $congestion}, load: {type: saturate, size: 1448B}}
run: {duration: {length_of: $trace}, warmup: 5s}
