# H2 1.4.200 searches backwards for a whole chunk. Each chunk here has two blocks, its header's and its footer's.
workload: MvStore.java
dependencies: [com.h2database:h2:1.4.200]
parameters: {keys: 10}
crashes: {model: power}
