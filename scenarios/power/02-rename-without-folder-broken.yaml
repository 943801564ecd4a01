# The client is told before the rename is durable, and the old file comes back.
workload: ReplacedFile.java
parameters: {flush-folder: false}
crashes: {model: power}
expect: audit
