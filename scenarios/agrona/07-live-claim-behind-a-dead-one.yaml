# A limit of the ring: the padding for a dead claim also covers a slow producer's claim behind it.
# That producer's write returns true, and its message is lost.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
parameters: {capacity: 64, messages: 2}
processes: 3
schedule:
  - step p0 6
  - step p1 6
  - step p0 2
  - step p2 4
  - kill p1
  - step p1 3
  - step p0 2
  - step p1 3
  - step p2 8
  - step p0 34
  - step p1 4
  - step p2 7
  - step p0 6
expect: durable-linearizability
