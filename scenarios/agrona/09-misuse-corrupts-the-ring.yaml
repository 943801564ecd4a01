# Misuse: the slow producer's late payload is read as a header, and the consumer throws.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
parameters: {capacity: 32, messages: 4, unblock: on-timeout}
schedule:
  - step p0 6
  - step p1 6
  - step p0
  - timeout p0
  - step p0 2
  - step p1
  - step p0 18
  - step p1 8
  - step p0
  - timeout p0
  - step p0 2
  - step p1
  - step p0 26
  - timeout p0
  - step p0 3
  - step p1
  - step p0 10
expect: progress
