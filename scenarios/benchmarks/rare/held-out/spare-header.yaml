protocol: SpareHeader.java
crashes: {budget: 3}
expect: audit
