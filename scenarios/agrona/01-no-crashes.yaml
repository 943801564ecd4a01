# Without crashes, two producers wrap the ring three times and every message arrives.
protocol: dev.ninelives.scenarios.internal.agrona.RingWorkload
model: dev.ninelives.scenarios.internal.agrona.RingModel
jvm-options: [--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED]
processes: 3
parameters: {capacity: 32, messages: 3, unblock: at-end}
crashes: {budget: 0}
trials: 100
