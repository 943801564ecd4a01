# The state names the creator, whose next life finishes the job.
protocol: StuckInitialisation.java
parameters: {version: mended}
crashes: {budget: 2}
limits: {steps: 200}
trials: 300
expect: pass
