# From the paper's state s', the crash of p1 decides: p1 yields, and 10 wins before any CAS.
protocol: yielding-cas
schedule:
  - step p0 2
  - step p1 2   # state s: each is about to write P
  - step p0     # state s'
  - kill p1
  - run p1
