# Compaction deletes the catalog before it renames the new one, so a kill between them loses every recording.
workload: CatalogCompaction.java
dependencies: [io.aeron:aeron-archive:1.47.4]
schedule: [step p0 9, kill p0]
expect: audit
