protocol: UnflushedReplay.java
crashes: {model: power, budget: 2}
expect: audit
