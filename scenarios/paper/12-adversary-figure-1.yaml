# The adversary of Assumptions 1 and 2 defeats Figure 1, which has one test-and-set object.
protocol: golab-simultaneous
crashes:
  adversary: first-access
  budget: [1, 2, 3]
strategy: cover
expect: agreement
