# A repair outside the lock undoes an update. It takes one kill and one switch among 4,000 steps.
workload: StaleRepair.java
processes: 2
parameters: {padding: 250}
expect: audit
