# M/M/1 at a load of 0.9, whose mean delay is 9 s, with good and poor random numbers.

sweep:
  random:
    - xoshiro
    - mt19937
    - randu
    - {type: lcg, a: 21, c: 1, m: 256}
    - {type: lfsr, taps: [31, 28], shifts: 1}
    - {type: xoshiro, streams: identical}

random: $random

model:
  type: stations
  sources:
    - {name: customers, to: server, gap: {type: exponential, mean: 1s}}
  stations:
    - {name: server, service: {type: exponential, mean: 900ms}}

run: {duration: 200000s, warmup: 5000s}
