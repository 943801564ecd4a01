# From openDurable it keeps it, also if the power goes while it is created.
workload: RegionDecision.java
parameters: {durable: true}
crashes: {model: power, filesystem: posix}
jvm-options:
  - --add-opens=java.base/java.lang=ALL-UNNAMED
  - --add-opens=java.base/java.lang.reflect=ALL-UNNAMED
  - --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
  - --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED
expect: pass
