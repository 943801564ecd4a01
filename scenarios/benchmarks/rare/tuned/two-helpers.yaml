protocol: TwoHelpers.java
processes: 3
crashes: {budget: 1, restart: false}
expect: audit
