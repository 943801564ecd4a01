# A kill cuts a journal line. 2.0.2 appends to the stump, and the start after that deletes the whole cache.
workload: LruCache.java
dependencies: [com.jakewharton:disklrucache:2.0.2]
parameters: {reads: 300}
expect: audit
