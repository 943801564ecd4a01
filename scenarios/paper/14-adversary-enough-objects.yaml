# With a budget of f, the adversary does not defeat the Figure 2 that has f + 1 consensus objects.
protocol: golab-independent
parameters:
  f: [1, 2, 3]
crashes: {adversary: first-access, budget: f}
trials: 200
