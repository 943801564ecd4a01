# The README's test. Tape 1.2.3 erases its header when the last element goes, and then cannot open the file.
workload: Reopen.java
dependencies: [com.squareup:tape:1.2.3]
expect: audit
