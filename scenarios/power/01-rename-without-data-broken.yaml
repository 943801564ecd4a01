# The rename reaches the disk before the data, and the file comes back empty.
workload: ReplacedFile.java
parameters: {flush-data: false}
crashes: {model: power}
expect: audit
