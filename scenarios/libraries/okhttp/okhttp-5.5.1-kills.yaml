# Today's release keeps its old entries, and never mixes the values of two commits.
workload: OkHttp5Cache.java
dependencies: [com.squareup.okhttp3:okhttp-jvm:5.5.1]
