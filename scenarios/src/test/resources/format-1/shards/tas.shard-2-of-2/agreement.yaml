# tas: p0 decided 10, then 20
version: 1
protocol: tas-consensus
processes: 2
schedule:
  - step p0 2
  - kill p0
  - step p1
  - step p0 3
expect: agreement
