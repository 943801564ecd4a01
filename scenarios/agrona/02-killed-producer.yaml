# Before the ring wraps, unblock() gets past a producer that is killed at any step.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
parameters: {capacity: 64, messages: 3}
crashes: {victims: [1]}
trials: 100
