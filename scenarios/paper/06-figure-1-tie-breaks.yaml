# Figure 1 may as well break a tie with the second proposal, the smaller or the larger.
protocol: golab-simultaneous
parameters:
  tie-break: [second, min, max]
crashes: {model: simultaneous, budget: unbounded}
trials: 200
