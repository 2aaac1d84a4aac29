topology:
  file: net.gml
  defaults: {bandwidth: 1Mbps}
  overrides: [{link: a->b, bandwidth: {type: trace, file: link.txt, format: mahimahi}}]
routing: link-state
flows:
  - {name: replay, from: a, to: b, protocol: {source: MyArq.java, timeout: 60ms}, start: 1s, load: {type: trace, file: load.txt, loop: true}}
run: {duration: 3s, replications: 2}
record: {series: {samples: 10}, messages: {limit: 10}}
