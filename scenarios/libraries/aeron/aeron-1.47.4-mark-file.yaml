# Aeron 1.47.4 mends a mark file at version 0 when a start throws, but not when it is killed.
workload: ArchiveStart.java
dependencies: [io.aeron:aeron-archive:1.47.4]
schedule: [step p0 2, kill p0]
expect: audit
