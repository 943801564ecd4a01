# A waiter frees the lock only if it still names the life that was found dead, restarted or not.
protocol: RobustLock.java
parameters: {version: mended}
processes: 3
crashes: {budget: 2, restart: [false, true]}
limits: {steps: 200}
trials: 300
expect: pass
