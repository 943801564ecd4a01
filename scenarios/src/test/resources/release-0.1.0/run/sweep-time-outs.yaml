protocol: StepOrder.java
parameters: {waits: 1}
strategy: sweep
preemptions: 1
