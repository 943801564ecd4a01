# The next life publishes the open claim first.
protocol: UnpublishedClaim.java
parameters: {version: mended}
crashes: {budget: 2}
limits: {steps: 200}
trials: 300
expect: pass
