# With the paper's Figure 2 in each place of the log, test-and-set and registers are enough.
protocol: dev.ninelives.scenarios.internal.universal.UniversalQueue
parameters: {consensus: golab-independent, f: 1}
model: queue
properties: [wait-freedom]
trials: 300
