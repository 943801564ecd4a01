protocol: VersionReset.java
crashes: {budget: 1}
expect: audit
