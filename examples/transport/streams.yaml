# On a lossy path, a lost packet holds up every later message of its stream. More streams hold up fewer.

sweep:
  protocol:
    - {type: tcp, profile: linux}
    - {type: quic, streams: 1}
    - {type: quic, streams: 16}

topology:
  links:
    - {from: server, to: client, bandwidth: 10Mbps, delay: 50ms}

flows:
  - {name: updates, from: server, to: client, protocol: $protocol, load: {type: cbr, rate: 50pps, size: 200B}}

faults:
  - {type: loss, link: server->client, probability: 1%}

run: {duration: 150s, warmup: 5s}
