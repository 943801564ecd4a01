# OkHttp 2.1.0 rebuilds a journal whose last line is cut.
workload: OkHttp2Cache.java
dependencies: [com.squareup.okhttp:okhttp:2.1.0]
crashes: {budget: 2}
