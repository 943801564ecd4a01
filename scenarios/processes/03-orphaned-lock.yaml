# A lock in the mapping outlives its holder. The hang says who waits where, and who wrote there.
workload: SharedCounter.java
processes: 2
parameters: {lock: plain}
trials: 20
preemptions: 0
expect: only progress
