# Ping-pong. Try --set loss=5%

parameters: {loss: 0%}

topology:
  links:
    - {from: a, to: b, bandwidth: 1Mbps, delay: 10ms}

flows:
  - name: data
    from: a
    to: b
    protocol: {source: Step1PingPong.java}
    load: {type: saturate, size: 492B}

faults:
  - {type: loss, link: a<->b, probability: $loss}

run: {duration: 20s}
