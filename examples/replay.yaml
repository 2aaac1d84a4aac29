# Replays a trace of "seconds bytes" rows over links of three speeds.

sweep:
  speed: [1Mbps, 2Mbps, 10Mbps]

topology:
  links:
    - {from: camera, to: viewer, bandwidth: $speed, delay: 5ms}

flows:
  - {name: frames, from: camera, to: viewer, load: {type: trace, file: data/camera.txt, columns: [time_s, bytes]}}

run: {duration: 2s}
