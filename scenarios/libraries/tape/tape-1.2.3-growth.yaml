# When its file grows, Tape 1.2.3 erases the elements that it has moved before the header points to the copies.
workload: TapeGrowth.java
dependencies: [com.squareup:tape:1.2.3]
expect: audit
