# A kill while a recording is added leaves its entry ahead of the header, and the archive cannot start.
workload: ArchiveCatalog.java
dependencies: [io.aeron:aeron-archive:1.47.4]
parameters: {earlier-recordings: 1}
expect: audit
