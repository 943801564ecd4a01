# The value is flushed before the flag is set.
workload: CommitFlag.java
parameters: {mended: true}
crashes: {model: power, block: 512}
expect: pass
