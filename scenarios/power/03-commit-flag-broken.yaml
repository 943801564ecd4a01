# The page of the flag reaches the disk, and that of its value does not.
workload: CommitFlag.java
parameters: {mended: false}
crashes: {model: power}
expect: audit
