# The folder is flushed after the rename, which is all that POSIX promises to keep.
workload: ReplacedFile.java
parameters: {flush-folder: true}
crashes: {model: power, filesystem: posix}
expect: pass
