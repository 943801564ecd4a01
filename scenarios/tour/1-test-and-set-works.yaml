# Without crashes, one test-and-set bit lets two processes agree.
protocol: tas-consensus
crashes: {budget: 0}
