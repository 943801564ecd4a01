protocol: RebuiltIndex.java
crashes: {budget: 3}
expect: audit
