protocol: golab-simultaneous
parameters: {base: tas}
strategy: [random, sweep]
trials: 500
expect: agreement
