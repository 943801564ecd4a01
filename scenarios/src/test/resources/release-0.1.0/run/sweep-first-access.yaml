protocol: StepOrder.java
strategy: sweep
crashes: {adversary: first-access, budget: 2}
