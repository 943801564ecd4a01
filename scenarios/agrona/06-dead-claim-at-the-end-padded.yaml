# The same fault, with the dead claim in a record that has to wrap.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
parameters: {capacity: 128, message-bytes: 16, messages: 7, unblock: at-end}
schedule:
  - step p0 2
  - step p1 11
  - step p0 10
  - step p1 10
  - step p0 12
  - step p1 37
  - kill p1
  - step p1 13
  - step p0 40
expect: audit
