# Chronicle Map: one of two processes is killed, and the documented recovery keeps every finished put.
workload: SharedMap.java
dependencies: [net.openhft:chronicle-map:2026.1, exclude net.openhft:chronicle-analytics]
jvm-options:
  - --add-opens=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED
  - -Dchronicle.analytics.disable=true -Dchronicle.announcer.disable=true
processes: 2
trials: 20
