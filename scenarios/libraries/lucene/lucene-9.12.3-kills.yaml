# Lucene keeps every commit, whole, through a kill in the index's creation or in a merge.
workload: LuceneIndex.java
dependencies: [org.apache.lucene:lucene-core:9.12.3]
