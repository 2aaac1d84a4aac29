# A camera follows the rate that its congestion control offers. GCC keeps the queue empty; CUBIC fills it.

sweep:
  congestion: [gcc, cubic]

topology:
  links:
    - {from: home, to: office, bandwidth: 1.5Mbps, delay: 25ms}

flows:
  - name: video
    from: home
    to: office
    protocol: {type: quic, datagrams: true, congestion: $congestion}
    load: live-video

run: {duration: 150s, warmup: 50s}
