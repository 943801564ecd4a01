# A producer claims a slot and dies, and the consumer never gets past it.
protocol: UnpublishedClaim.java
parameters: {version: broken}
crashes: {budget: 1}
limits: {steps: 200}
expect: progress
