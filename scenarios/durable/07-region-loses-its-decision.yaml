# The real Region, as a file workload. From open, it can lose a decision that it has returned.
workload: RegionDecision.java
parameters: {durable: false}
crashes: {model: power}
jvm-options:
  - --add-opens=java.base/java.lang=ALL-UNNAMED
  - --add-opens=java.base/java.lang.reflect=ALL-UNNAMED
  - --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
  - --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED
expect: audit
