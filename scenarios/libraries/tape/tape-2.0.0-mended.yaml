# Tape 2 writes the header first and erases afterwards, which mends both.
workload: Tape2Queue.java
dependencies: [com.squareup.tape2:tape:2.0.0-beta1]
