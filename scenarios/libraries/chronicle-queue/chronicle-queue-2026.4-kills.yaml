# Chronicle Queue: either writer is killed, and the other and a tailer go on.
workload: WritersAndTailer.java
dependencies: [net.openhft:chronicle-queue:2026.4, exclude net.openhft:chronicle-analytics]
jvm-options: [-Dchronicle.analytics.disable=true, -Dchronicle.announcer.disable=true]
processes: 3
crashes: {victims: [0, 1]}
trials: 100
