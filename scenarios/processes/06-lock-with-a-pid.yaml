# A waiter asks the system whether the holder's process lives, and is told the truth.
workload: SharedCounter.java
processes: 2
parameters: {lock: pid}
pauses: true
trials: 300
