# The paper's Figure 1 mends that, as long as the processes always die together.
protocol: golab-simultaneous
parameters: {base: tas}
crashes: {model: simultaneous, budget: 3}
