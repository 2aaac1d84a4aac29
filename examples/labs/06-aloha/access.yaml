# Fifty stations offer G packets per packet time in all, and try each once. A packet takes 1 ms.
# Each station's 5, 10, 20 and 40 packets a second are G = 0.25, 0.5, 1 and 2.

sweep:
  access:
    - {type: aloha, attempts: 1}
    - {type: slotted-aloha, slot: 1ms, attempts: 1}
    - {type: csma, attempts: 1}
  each: [5pps, 10pps, 20pps, 40pps]

topology:
  media:
    - name: air
      access: $access
      bandwidth: 1Mbps
      delay: 10us
      stations: [hub,
        s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13, s14, s15, s16, s17, s18, s19, s20, s21, s22, s23, s24, s25,
        s26, s27, s28, s29, s30, s31, s32, s33, s34, s35, s36, s37, s38, s39, s40, s41, s42, s43, s44, s45, s46, s47, s48,
        s49, s50]

flows:
  - {name: up, pattern: {type: incast, to: hub}, load: {type: poisson, rate: $each, size: 125B}}

run: {duration: 20s, warmup: 1s, replications: 5}
