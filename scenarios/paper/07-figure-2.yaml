# Figure 2 survives f independent crashes, on every base, and is generic.
protocol: golab-independent
parameters:
  base: [tas, swap, fetch-and-add, stack, queue, cas]
  f: [1, 2]
crashes: {budget: f}
properties: [genericity]
trials: 200
