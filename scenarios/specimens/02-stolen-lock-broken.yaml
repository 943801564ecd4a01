# A waiter breaks the lock after a time-out, but the holder was only slow.
protocol: StolenLock.java
parameters: {version: broken}
crashes: {budget: 0}
expect: mutual-exclusion
