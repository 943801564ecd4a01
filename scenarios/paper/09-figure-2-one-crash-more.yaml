# With f + 1 crashes Figure 2 runs out of rounds. It loses wait-freedom and nothing else.
protocol: golab-independent
parameters:
  base: [tas, swap, fetch-and-add, stack, queue, cas]
  f: 1
crashes: {budget: f + 1}
trials: 200
expect: only wait-freedom
