# Recovery ends the log at the first wrong checksum, also if the power goes again.
workload: TornLog.java
parameters: {mended: true}
crashes: {model: power, budget: 2}
expect: pass
