protocol: MirrorRepair.java
processes: 3
crashes: {budget: 2, restart: false}
expect: audit
