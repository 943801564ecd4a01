# A reader rolls back a record that seems abandoned, while its writer commits it.
protocol: RollbackRace.java
parameters: {version: broken}
crashes: {budget: 0}
expect: audit
