# The start after a kill repairs an open recording but not its checksum, so that verify marks it invalid.
workload: ArchiveCatalog.java
dependencies: [io.aeron:aeron-archive:1.47.4]
parameters: {earlier-recordings: 0, verify: true}
schedule: [step p0 28, kill p0]
expect: audit
