# Five recorded customers, few enough to follow on paper. Run it with --log.

model:
  type: stations
  sources:
    - {name: customers, to: desk, trace: {file: customers.csv}}
  stations:
    - {name: desk, trace: {file: customers.csv}}

run: {duration: 1h}
