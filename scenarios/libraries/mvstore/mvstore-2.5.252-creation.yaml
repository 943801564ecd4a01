# A kill between the two pages of a new file's header leaves a store that never opens.
workload: MvStore.java
dependencies: [com.h2database:h2:2.5.252]
parameters: {exists: false, commits: 0}
expect: progress
