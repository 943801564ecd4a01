# A kill in an archive's first start leaves its mark file at version 0, and no later start accepts it.
workload: ArchiveStart.java
dependencies: [io.aeron:aeron-archive:1.46.0]
schedule: [step p0 2, kill p0]
expect: audit
