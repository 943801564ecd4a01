# Compare-and-swap survives any kills. A power loss takes back the winner's write after it has decided.
protocol: cas-consensus
crashes: {model: power}
trials: 200
expect: agreement
