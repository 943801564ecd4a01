# The draft is flushed before it is renamed.
workload: ReplacedFile.java
parameters: {flush-data: true}
crashes: {model: power}
expect: pass
