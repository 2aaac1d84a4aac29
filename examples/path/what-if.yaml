# The link that `fit --as path` finds in the capture of measure.yaml, with traffic that was never measured on it.
# A call beside a CUBIC upload waits in the full buffer; beside BBR it waits far less.
sweep:
  congestion: [cubic, bbr]
topology:
  links:
    - from: a
      to: b
      bandwidth: 6Mbps
      delay: 15ms
      queue: {packets: 80}
flows:
  - {name: upload, from: a, to: b, protocol: {type: tcp, profile: linux, congestion: $congestion}, load: {type: saturate, size: 1448B}}
  - {name: call, from: a, to: b, load: {type: poisson, rate: 50pps, size: 200B}}
run: {duration: 60s, warmup: 10s}
