# Figure 2 serves as many processes as its base does.
protocol: golab-independent
parameters: {base: cas, f: 2}
processes: 3
crashes: {budget: f}
properties: [genericity]
trials: 200
