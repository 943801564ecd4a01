protocol: StaleTail.java
crashes: {budget: 1}
expect: audit
