# The holder of a lock dies, and everyone waits for ever.
protocol: OrphanedLock.java
parameters: {version: broken}
crashes: {budget: 1}
limits: {steps: 200}
expect: progress
