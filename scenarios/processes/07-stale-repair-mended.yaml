# The repair comes after the lock is taken over.
workload: StaleRepair.java
processes: 2
parameters: {mended: true}
trials: 600
