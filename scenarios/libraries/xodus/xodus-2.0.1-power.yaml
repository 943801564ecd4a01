# If a power loss leaves zeroes at the start of the log's newest file, Xodus never opens again.
workload: XodusStore.java
dependencies: [org.jetbrains.xodus:xodus-environment:2.0.1, org.slf4j:slf4j-nop:1.7.29]
crashes: {model: power}
expect: progress
