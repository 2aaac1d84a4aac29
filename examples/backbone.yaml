# A topology from a GraphML file, with delays from its coordinates. A Topology Zoo file works the same way.
# The path with the fewest hops goes through Rome; the quickest one goes through Madrid and Paris.

sweep:
  by: [hops, delay]

topology:
  file: data/backbone.graphml
  defaults: {bandwidth: 1Gbps}

routing: {metric: $by}

flows:
  - {name: video, from: Lisbon, to: Amsterdam, load: {type: cbr, rate: 5Mbps, size: 1250B}}

run: {duration: 10s}
