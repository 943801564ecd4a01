protocol: golab-simultaneous
parameters: {base: tas}
crashes: {model: [independent, simultaneous], budget: [1, unbounded]}
