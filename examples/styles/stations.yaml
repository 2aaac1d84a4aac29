# A repair shop as an open Jackson network. A fifth of the repairs fail their test and go round again.

model:
  type: stations
  sources:
    - {name: jobs, to: repair, gap: {type: exponential, mean: 10min}}
  stations:
    - name: repair
      servers: 3
      service: {type: exponential, mean: 18min}
      next: {to: test}
    - name: test
      service: {type: exponential, mean: 4min}
      next: {to: repair, probability: 20%}

run: {duration: 10000h, warmup: 100h}
