# The next life frees the lock that names it.
protocol: OrphanedLock.java
parameters: {version: mended}
crashes: {budget: 2}
limits: {steps: 200}
trials: 300
expect: pass
