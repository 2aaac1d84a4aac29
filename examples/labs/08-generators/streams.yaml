# Does one more waiting place matter? The same comparison, with a stream for each variable and with one for all.

parameters: {streams: separate}

sweep:
  room: [10, 11]

random: {type: xoshiro, streams: $streams}

model:
  type: stations
  sources:
    - {name: customers, to: front, gap: {type: exponential, mean: 1s}}
  stations:
    - {name: front, room: $room, service: {type: exponential, mean: 900ms}, next: {to: back}}
    - {name: back, service: {type: exponential, mean: 500ms}}

run: {duration: 5000s, warmup: 500s}
