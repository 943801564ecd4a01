# The same construction gives a queue.
protocol: dev.ninelives.scenarios.internal.universal.UniversalQueue
model: queue
properties: [wait-freedom]
crashes: {budget: 2}
trials: 300
