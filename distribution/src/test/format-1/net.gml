graph [
  node [ id 0 label "a" Latitude 48.1 Longitude 11.5 ]
  node [ id 1 label "b" Latitude 50.2 Longitude 8.7 ]
  edge [ source 0 target 1 ]
]
