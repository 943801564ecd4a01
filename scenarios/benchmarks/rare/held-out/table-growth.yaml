protocol: TableGrowth.java
crashes: {budget: 2}
expect: audit
