# If one process dies and the other lives on, Figure 1 breaks. A sweep of the crash points finds how.
protocol: golab-simultaneous
parameters: {base: tas}
crashes: {model: independent, budget: 1}
strategy: sweep
expect: agreement
