# Five recorded customers, few enough to follow on paper. Run it with --log.

model:
  type: stations
  sources:
    - {name: customers, to: desk, trace: {file: customers.csv, columns: [time_s, service_s]}}
  stations:
    - {name: desk, trace: {file: customers.csv, columns: [time_s, service_s]}}

run: {duration: 1h}
