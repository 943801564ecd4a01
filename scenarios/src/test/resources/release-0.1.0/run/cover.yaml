protocol: StepOrder.java
strategy: cover
crashes: {model: [independent, simultaneous]}
