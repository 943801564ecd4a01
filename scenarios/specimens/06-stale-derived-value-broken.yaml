# A record is committed, but the cached count beside it is not.
protocol: StaleCount.java
parameters: {version: broken}
model: counter
crashes: {budget: 1}
expect: durable-linearizability
