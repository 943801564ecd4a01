protocol: RotatedAway.java
crashes: {budget: 3}
expect: audit
