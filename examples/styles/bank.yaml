# A model of one's own, in the process style.

sweep:
  tellers: [2, 3, 4]

model: {source: Bank.java, tellers: $tellers, gap: 2min, service: 5min, patience: 10min}

run: {duration: 100h, warmup: 5h}
