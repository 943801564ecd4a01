# The winner is killed, comes back, finds the bit set, and believes that it lost.
protocol: tas-consensus
schedule:
  - run p0 through T
  - kill p0
  - step p1
  - run p0
expect: agreement
