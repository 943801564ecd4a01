# A slot leaves the pool, and its taker dies before recording that it owns it.
protocol: LeakedSlot.java
parameters: {version: broken}
crashes: {budget: 2}
expect: audit
