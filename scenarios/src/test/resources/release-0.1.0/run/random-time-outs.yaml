protocol: StepOrder.java
parameters: {waits: 1}
crashes: {budget: 2}
seed: [1, 2]
trials: 40
