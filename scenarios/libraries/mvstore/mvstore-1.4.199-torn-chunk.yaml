# When the last chunk is cut short, H2 1.4.199 finds none of those before it, and opens an empty store.
workload: MvStore.java
dependencies: [com.h2database:h2:1.4.199]
parameters: {keys: 10}
crashes: {model: power}
expect: audit
