protocol: OverlookedTask.java
crashes: {budget: 1}
expect: audit
