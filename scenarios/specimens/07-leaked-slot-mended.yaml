# One step takes the slot and names its owner.
protocol: LeakedSlot.java
parameters: {version: mended}
crashes: {budget: 2}
trials: 300
expect: pass
