# The same as a script: the power goes, and step 1 is lost.
protocol: cas-consensus
schedule:
  - run p0
  - power lose 1
  - run p1
expect: agreement
