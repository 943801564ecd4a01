# A waiter takes the lock after 15 s. That costs no real time, and holds while nobody is paused.
workload: SharedCounter.java
processes: 2
parameters: {lock: time-out}
trials: 300
