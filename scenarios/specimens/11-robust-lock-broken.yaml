# A waiter finds the owner gone and frees the lock, which another has taken in the meantime.
protocol: RobustLock.java
parameters: {version: broken}
processes: 3
crashes: {budget: 1, restart: false}
limits: {steps: 200}
expect: mutual-exclusion
