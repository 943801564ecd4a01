# Figure 1 survives any simultaneous crashes only because each of its writes is taken to last.
protocol: golab-simultaneous
crashes: {model: power}
trials: 200
expect: agreement
