# A helper may put a request in the log after its caller has crashed: durable, but not strict.
protocol: dev.ninelives.scenarios.internal.universal.UniversalCounter
model: counter
properties: [strict-linearizability]
expect: strict-linearizability
