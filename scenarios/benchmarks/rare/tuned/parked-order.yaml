protocol: ParkedOrder.java
crashes: {budget: 2}
expect: audit
