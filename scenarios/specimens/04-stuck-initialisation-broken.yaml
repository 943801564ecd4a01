# The creator dies between "initialising" and "ready".
protocol: StuckInitialisation.java
parameters: {version: broken}
crashes: {budget: 1}
limits: {steps: 200}
expect: progress
