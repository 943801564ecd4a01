# A kill while the catalog is made leaves a file that no later start accepts.
workload: ArchiveCatalog.java
dependencies: [io.aeron:aeron-archive:1.47.4]
schedule: [step p0 2, kill p0]
expect: audit
