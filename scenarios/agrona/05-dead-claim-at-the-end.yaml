# A fault of the ring: unblock() scans no further than the end of the buffer, so a dead claim
# in the last slot blocks the consumer for good.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
parameters: {capacity: 32, messages: 6}
schedule:
  - step p0 2
  - step p1 10
  - step p0 10
  - step p1 5
  - kill p1
  - step p1 26
  - step p0 10
expect: audit
