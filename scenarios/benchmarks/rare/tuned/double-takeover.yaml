protocol: DoubleTakeover.java
crashes: {budget: 1}
expect: audit
