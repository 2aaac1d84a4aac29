topology:
  media: [{name: air, stations: [a, b, c], access: csma-cd, bandwidth: 10Mbps, delay: 5us}]
flows:
  - name: up
    pattern: {type: incast, to: c}
    protocol: selective-repeat
    load: {type: burst-gap, burst: 20ms, gap: {type: exponential, mean: 30ms}, rate: 1Mbps, size: 1kB}
run: {duration: 20s, warmup: 1s, method: batch-means}
record: {series: {samples: 10}, messages: {limit: 10}}
