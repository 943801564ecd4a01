# Told to, Chronicle Queue takes the write lock after a time-out from a writer that is only slow, and the
# two write to one place. In place of the schedule, these keys search for it:
# crashes: {budget: 0}, pauses: true, preemptions: 1, trials: 150
workload: WritersAndTailer.java
dependencies: [net.openhft:chronicle-queue:2026.4, exclude net.openhft:chronicle-analytics]
jvm-options:
  - -Dchronicle.analytics.disable=true -Dchronicle.announcer.disable=true
  - -Dqueue.force.unlock.mode=ALWAYS
processes: 3
schedule:
  - step p0 1602
  - step p1 1719
  - step p2 1528
  - step p1 578
  - step p0 35
  - step p2 168
  - step p0 404
  - step p2 381
  - step p1 23
expect: progress
