# DiskLruCache 1.3.1 keeps a commit's journal line in a buffer, so the next start deletes the entry.
workload: OldLruCache.java
dependencies: [com.jakewharton:disklrucache:1.3.1]
expect: audit
