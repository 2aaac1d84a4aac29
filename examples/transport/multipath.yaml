# A phone has Wi-Fi and LTE, and loses the Wi-Fi for ten seconds. Reserve.java uses LTE only then.

sweep:
  scheduler: [min-rtt, {source: Reserve.java}]

topology:
  defaults: {bandwidth: 1Gbps, delay: 1ms}
  links:
    - {from: server, to: wifi}
    - {from: server, to: lte}
    - {from: wifi, to: phone, bandwidth: 20Mbps, delay: 8ms, queue: {packets: 40}}
    - {from: lte, to: phone, bandwidth: 10Mbps, delay: 30ms, queue: {packets: 60}}

flows:
  - name: download
    from: server
    to: phone
    paths: [[server, wifi, phone], [server, lte, phone]]
    protocol: {type: mptcp, profile: linux, scheduler: $scheduler}
    load: {type: saturate, size: 1428B}

faults:
  - {type: outage, link: wifi<->phone, at: 20s, for: 10s}

run: {duration: 60s, warmup: 5s}
