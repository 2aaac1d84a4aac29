# How much does packet size matter on a radio link whose bit errors come in bursts?

sweep:
  size: [100B, 500B, 1500B]

topology:
  links:
    - {from: sensor, to: base, bandwidth: 1Mbps, delay: 2ms}

flows:
  - {name: readings, from: sensor, to: base, load: {type: cbr, rate: 800kbps, size: $size}}

faults:
  - type: gilbert-elliott
    link: sensor->base
    unit: bit
    good_to_bad: 1e-5
    bad_to_good: 0.01
    error_in_good: 1e-7
    error_in_bad: 0.2

run: {duration: 60s}
