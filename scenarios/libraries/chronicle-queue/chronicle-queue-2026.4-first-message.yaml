# A kill while the queue's first file is made stops the next tailer from ever reading. A kill after
# the file's first message gives the next message the same index.
workload: FirstMessage.java
dependencies: [net.openhft:chronicle-queue:2026.4, exclude net.openhft:chronicle-analytics]
jvm-options: [-Dchronicle.analytics.disable=true, -Dchronicle.announcer.disable=true]
expect: progress
