protocol: StepOrder.java
strategy: sweep
preemptions: 1
crashes: {model: [independent, simultaneous], budget: 2}
