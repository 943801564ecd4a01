# The same wrapper makes that true: consensus from test-and-set that survives any power losses.
protocol: durable
parameters: {construction: golab-simultaneous, base: tas}
crashes: {model: power, budget: unbounded}
trials: 200
