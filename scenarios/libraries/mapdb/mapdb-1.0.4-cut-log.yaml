# MapDB 1.0.4 does not open a store whose log a kill has left half written.
workload: MapDb1.java
dependencies: [org.mapdb:mapdb:1.0.4]
expect: audit
