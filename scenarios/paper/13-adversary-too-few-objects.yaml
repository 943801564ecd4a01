# The adversary defeats a Figure 2 with no more consensus objects than crashes: 1, 2 or 3 of each.
protocol: golab-independent
parameters:
  f: [0, 1, 2]   # Figure 2 has f + 1 objects
crashes: {adversary: first-access, budget: f + 1}
trials: 200
expect: only wait-freedom
