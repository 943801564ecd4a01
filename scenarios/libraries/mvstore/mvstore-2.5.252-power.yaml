# MVStore trusts a chunk whose first and last blocks are there, so a power loss can leave zeroes in its values.
workload: MvStore.java
dependencies: [com.h2database:h2:2.5.252]
parameters: {commits: 1}
crashes: {model: power}
expect: audit
