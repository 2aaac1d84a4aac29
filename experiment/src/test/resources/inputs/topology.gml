graph [ directed 0
  node [ id 0 label "a" Latitude 48.1 Longitude 11.5 graphics [ x 5 ] ]
  node [ id 1 label "b &amp; c" Latitude 50.2 Longitude 8.7 ]
  node [ id 2 ]
  edge [ source 0 target 1 LinkSpeedRaw 1.0E7 ]
  edge [ source 1 target 2 bandwidth "2500 Kbit" latency "3 ms" weight 2 ]
]
