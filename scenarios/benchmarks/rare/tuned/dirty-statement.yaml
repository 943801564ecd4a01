protocol: DirtyStatement.java
crashes: {budget: 1}
expect: audit
