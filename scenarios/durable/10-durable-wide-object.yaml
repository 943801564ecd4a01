# A durable region orders those writes, and keeps every item that it has taken.
workload: RegionQueue.java
parameters: {durable: true, items: 2}
crashes: {model: power}
jvm-options:
  - --add-opens=java.base/java.lang=ALL-UNNAMED
  - --add-opens=java.base/java.lang.reflect=ALL-UNNAMED
  - --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
  - --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED
expect: pass
