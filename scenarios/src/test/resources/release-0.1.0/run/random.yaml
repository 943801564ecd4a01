protocol: StepOrder.java
processes: 3
crashes: {model: [independent, simultaneous], budget: 2}
seed: [1, 2, 3]
trials: 40
