# Agrona's ring: a producer dies with a claim in the last slot, and unblock() never gets past it.
workload: Ring.java
dependencies: [org.agrona:agrona:2.6.0]
processes: 2
crashes: {victims: [1]}
preemptions: 0
expect: only audit
