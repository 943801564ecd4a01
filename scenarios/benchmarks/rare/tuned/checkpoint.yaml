protocol: Checkpoint.java
crashes: {budget: 2}
expect: audit
