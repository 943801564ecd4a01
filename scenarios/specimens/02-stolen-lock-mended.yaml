# A time-out ends the wait, and leaves the lock alone.
protocol: StolenLock.java
parameters: {version: mended}
crashes: {budget: 2}
trials: 300
expect: pass
