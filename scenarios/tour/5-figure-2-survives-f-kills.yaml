# Figure 2 spends f + 1 test-and-set bits, and survives f independent kills.
protocol: golab-independent
parameters: {base: tas, f: 2}
crashes: {model: independent, budget: 2}
trials: 2000
