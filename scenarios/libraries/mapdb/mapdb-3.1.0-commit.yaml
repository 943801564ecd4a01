# MapDB 3.1.0 writes a log and never replays it, so a kill leaves half a commit, by file calls or mapped.
workload: MapDb3.java
dependencies: [org.mapdb:mapdb:3.1.0]
parameters: {mapped: [false, true]}
expect: audit
