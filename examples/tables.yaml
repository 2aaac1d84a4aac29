# Writes a row for each message, hop and sample, for plots of your own.

topology:
  links:
    - {from: laptop, to: router, bandwidth: 100Mbps, delay: 1ms}
    - {from: router, to: server, bandwidth: 5Mbps, delay: 10ms, queue: {packets: 20}}

flows:
  - {name: voice, from: laptop, to: server, load: {type: cbr, rate: 50pps, size: 200B}}
  - {name: web, from: laptop, to: server, protocol: tcp, load: {type: flows, rate: 2Mbps, size: 100kB}}

run: {duration: 20s, replications: 10}

record:
  tables: [messages, packets, flows, series]
