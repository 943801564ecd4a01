# Recoverable consensus gives any object: here a counter that is durably linearizable.
protocol: dev.ninelives.scenarios.internal.universal.UniversalCounter
model: counter
properties: [wait-freedom]
crashes: {budget: 2}
trials: 300
