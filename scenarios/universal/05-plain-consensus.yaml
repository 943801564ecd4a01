# Consensus that does not survive a crash lets a restarted winner decide on no request at all.
protocol: dev.ninelives.scenarios.internal.universal.UniversalCounter
parameters: {consensus: tas-consensus}
model: counter
expect: progress
