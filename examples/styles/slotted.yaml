# Two equal sources share a small slotted queue. A fixed order within the slot favours the first.
# Stepping and jumping between events give the same answers.

sweep:
  order: [random, fixed]
  advance: [events, steps]

model:
  type: slotted
  slot: 1ms
  room: 3
  order: $order
  advance: $advance
  sources:
    - {name: first, probability: 45%}
    - {name: second, probability: 45%}

run: {duration: 200s, warmup: 1s}
