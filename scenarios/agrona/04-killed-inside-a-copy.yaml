# The same holds for messages that a kill can tear, in records that need padding to wrap.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
parameters: {capacity: 128, message-bytes: 16, messages: 7, dead-claim-at-the-end: excused}
crashes: {victims: [1]}
trials: 100
