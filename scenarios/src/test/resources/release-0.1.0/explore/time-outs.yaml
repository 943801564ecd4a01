protocol: ../run/StepOrder.java
parameters: {waits: 1}
crashes: {model: [independent, simultaneous]}
