# The log has its new length and zeroes in its last record, which recovery trusts.
workload: TornLog.java
parameters: {mended: false}
crashes: {model: power}
expect: audit
