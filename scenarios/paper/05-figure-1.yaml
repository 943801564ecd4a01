# Figure 1 survives any number of simultaneous crashes, on every base, and is generic.
protocol: golab-simultaneous
parameters:
  base: [tas, swap, fetch-and-add, stack, queue, cas]
crashes: {model: simultaneous, budget: unbounded}
properties: [genericity]
trials: 200
