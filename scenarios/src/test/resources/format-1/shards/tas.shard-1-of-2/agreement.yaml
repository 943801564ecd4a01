# tas: p1 decided 20, then 10
version: 1
protocol: tas-consensus
processes: 2
schedule:
  - step p1 2
  - kill p1
  - step p0
  - step p1 3
expect: agreement
