# Figure 3 survives any number of independent crashes, though a crash can be the step that decides.
protocol: yielding-cas
crashes: {budget: unbounded}
trials: 200
