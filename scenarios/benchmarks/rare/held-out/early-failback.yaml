protocol: EarlyFailback.java
processes: 3
crashes: {budget: 1}
expect: audit
