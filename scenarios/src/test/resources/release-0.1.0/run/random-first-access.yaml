protocol: StepOrder.java
crashes: {adversary: first-access, budget: 2}
seed: [1, 2]
trials: 40
