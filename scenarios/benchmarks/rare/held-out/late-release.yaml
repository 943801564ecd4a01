protocol: LateRelease.java
crashes: {budget: 1}
limits: {steps: 200}
expect: mutual-exclusion
