protocol: StepOrder.java
parameters: {waits: 1}
strategy: cover
crashes: {budget: 0}
