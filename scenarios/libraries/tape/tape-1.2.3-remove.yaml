# Tape 1.2.3 erases an element before the header lets go of it, and the header itself when the last goes.
workload: TapeQueue.java
dependencies: [com.squareup:tape:1.2.3]
parameters: {operations: add add remove remove}
expect: audit
