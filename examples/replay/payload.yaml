# Sends a captured RTP stream over a lossy link, and captures what arrives for a decoder.

topology:
  links:
    - {from: caller, to: callee, bandwidth: 1Mbps, delay: 40ms}

flows:
  - {name: call, from: caller, to: callee, load: {type: trace, file: ../data/tone.pcap.gz}}

faults:
  - {type: loss, link: caller->callee, probability: 10%}

run: {duration: 3s, replications: 40}

record:
  captures: [{node: callee, payload: original}]
