# Once its file exists, today's MVStore keeps every commit, whole, through a kill in its work or its compaction.
workload: CompactedMvStore.java
dependencies: [com.h2database:h2:2.5.252]
