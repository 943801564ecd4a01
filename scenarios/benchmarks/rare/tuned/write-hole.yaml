protocol: WriteHole.java
crashes: {budget: 2}
expect: audit
