# A power loss can leave Xodus's newest log file without its name, which loses a commit, or with zeroes, which stop it opening.
workload: XodusStore.java
dependencies: [org.jetbrains.xodus:xodus-environment:2.0.1, org.slf4j:slf4j-nop:1.7.29]
crashes: {model: power, filesystem: posix}
expect: progress
