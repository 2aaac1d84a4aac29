# A made-up backbone loses the link that carries a call from Seattle to Atlanta.

sweep:
  routing:
    - {type: distance-vector, timeout: 4s}
    - {type: link-state, dead: 4s}

topology:
  defaults: {bandwidth: 1Gbps, delay: 5ms}
  links:
    - {from: Seattle, to: Denver}
    - {from: Seattle, to: Oakland}
    - {from: Oakland, to: Denver}
    - {from: Oakland, to: Phoenix}
    - {from: Phoenix, to: Dallas}
    - {from: Dallas, to: Houston}
    - {from: Houston, to: Atlanta}
    - {from: Denver, to: Chicago}
    - {from: Chicago, to: Atlanta}
    - {from: Chicago, to: Boston}
    - {from: Boston, to: Albany}
    - {from: Albany, to: Chicago}

routing: $routing

flows:
  - {name: call, from: Seattle, to: Atlanta, load: {type: cbr, rate: 100pps, size: 200B}}

faults:
  - {type: outage, link: Chicago<->Atlanta, at: 10s}

run: {duration: 30s, warmup: 5s, replications: 30}
