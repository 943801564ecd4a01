protocol: StepOrder.java
strategy: cover
crashes: {adversary: first-access}
