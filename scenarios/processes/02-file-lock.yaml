# A file lock mends that. It blocks the other process, and goes with a life that is killed.
workload: SharedCounter.java
processes: 2
parameters: {lock: file}
trials: 300
