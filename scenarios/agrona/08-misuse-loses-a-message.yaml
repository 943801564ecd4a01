# Misuse: unblock() after a time-out, on a producer that is only slow, loses its message.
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
  - step p0 7
  - step p1 12
  - step p0 8
expect: durable-linearizability
