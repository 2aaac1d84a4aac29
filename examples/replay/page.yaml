# How long would a page take on other networks? It was recorded at a round trip of 30 ms.

sweep:
  delay: [2ms, 15ms, 150ms]

topology:
  links:
    - {from: browser, to: shop, bandwidth: 10Mbps, delay: $delay}

flows:
  - name: page
    from: browser
    to: shop
    protocol: {type: tcp, profile: linux}
    load: {type: trace, file: ../data/shop.har, replay: exchanges}

run: {duration: 10s}
record: {tables: [exchanges]}
