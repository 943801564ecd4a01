# Two plain accesses lose an update. It takes one switch among 4,000 steps, and no crash.
workload: SharedCounter.java
processes: 2
parameters: {lock: none, padding: 250}
crashes: {budget: 0}
expect: audit
