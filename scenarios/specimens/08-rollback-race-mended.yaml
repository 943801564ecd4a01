# Commit and rollback compete in a compare-and-set.
protocol: RollbackRace.java
parameters: {version: mended}
crashes: {budget: 2}
trials: 300
expect: pass
