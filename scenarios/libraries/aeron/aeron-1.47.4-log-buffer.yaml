# A publisher's death in an offer, even as the term turns, costs no message and blocks nobody for good.
workload: LogBuffer.java
dependencies: [io.aeron:aeron-client:1.47.4]
