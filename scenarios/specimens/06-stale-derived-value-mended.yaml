# Recovery derives the count from the records again.
protocol: StaleCount.java
parameters: {version: mended}
model: counter
crashes: {budget: 2}
trials: 300
expect: pass
