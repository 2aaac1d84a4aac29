# Stands in for a real upload with tcpdump at the sender. Its capture is what `fit --as path` is given.
topology:
  links:
    - {from: laptop, to: router, bandwidth: 1Gbps, delay: 1ms}
    - {from: router, to: server, bandwidth: 6Mbps, delay: 14ms, queue: {packets: 80}}
flows:
  - {name: upload, from: laptop, to: server, protocol: {type: tcp, profile: linux}, load: {type: saturate, size: 1448B}}
run: {duration: 20s}
record: {captures: [{node: laptop}]}
