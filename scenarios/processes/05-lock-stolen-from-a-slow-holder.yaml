# With pauses, the same time-out comes while the holder is only slow.
workload: SharedCounter.java
processes: 2
parameters: {lock: time-out}
crashes: {budget: 0}
pauses: true
expect: mutual-exclusion
