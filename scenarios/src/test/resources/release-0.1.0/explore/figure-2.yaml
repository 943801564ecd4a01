protocol: golab-independent
parameters: {base: tas, f: 1}
crashes: {adversary: [any, first-access], budget: [1, 2]}
