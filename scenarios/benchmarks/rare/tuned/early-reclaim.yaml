protocol: EarlyReclaim.java
crashes: {budget: 1}
expect: audit
