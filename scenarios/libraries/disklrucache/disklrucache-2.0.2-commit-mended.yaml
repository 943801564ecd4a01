# DiskLruCache 2.0.2 writes the line before commit returns.
workload: LruCache.java
dependencies: [com.jakewharton:disklrucache:2.0.2]
