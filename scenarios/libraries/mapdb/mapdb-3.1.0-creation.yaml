# A kill while MapDB 3.1.0 makes its file leaves one that never opens.
workload: MapDb3.java
dependencies: [org.mapdb:mapdb:3.1.0]
parameters: {exists: false}
expect: audit
