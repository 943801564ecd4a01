protocol: ReusedName.java
crashes: {budget: 2}
expect: audit
