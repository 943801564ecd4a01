# A flush after each step is not enough for a queue: its root can reach the disk without its buffer.
workload: RegionQueue.java
parameters: {durable: false, items: 1}
crashes: {model: power}
jvm-options:
  - --add-opens=java.base/java.lang=ALL-UNNAMED
  - --add-opens=java.base/java.lang.reflect=ALL-UNNAMED
  - --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
  - --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED
expect: audit
