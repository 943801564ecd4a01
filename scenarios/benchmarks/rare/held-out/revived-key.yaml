protocol: RevivedKey.java
crashes: {budget: 2}
expect: audit
