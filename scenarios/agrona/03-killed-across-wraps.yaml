# Over three wraps, the fault that 05 shows is the only way in which one producer loses a message.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
parameters: {capacity: 32, messages: 6, dead-claim-at-the-end: excused}
crashes: {victims: [1]}
trials: 100
