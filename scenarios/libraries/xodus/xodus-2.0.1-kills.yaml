# Xodus keeps every commit, whole, through its creation and the roll-over of its log.
workload: XodusStore.java
dependencies: [org.jetbrains.xodus:xodus-environment:2.0.1, org.slf4j:slf4j-nop:1.7.29]
