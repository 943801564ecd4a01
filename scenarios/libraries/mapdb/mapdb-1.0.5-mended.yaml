# MapDB 1.0.5 discards such a log.
workload: MapDb1.java
dependencies: [org.mapdb:mapdb:1.0.5]
