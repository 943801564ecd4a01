# A kill cuts a journal line. OkHttp 2.0.0 appends to the stump, and the start after that deletes the whole cache.
workload: OkHttp2Cache.java
dependencies: [com.squareup.okhttp:okhttp:2.0.0]
expect: audit
