# Agrona 2.4.1: a start that is killed leaves a sentinel in the mark file, which never grows old.
workload: Start.java
dependencies: [org.agrona:agrona:2.4.1]
expect: only audit
