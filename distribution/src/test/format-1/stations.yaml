random: mt19937
model:
  type: stations
  sources: [{name: calls, to: desk, gap: {type: exponential, mean: 1s}}]
  stations: [{name: desk, servers: 2, room: 3, service: {type: exponential, mean: 1.5s}}]
run: {duration: 500s, warmup: 20s, precision: {station: desk, metric: utilization, relative: 5%}}
