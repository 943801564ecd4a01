# One crash breaks each of them: the response that told the winner so is lost.
protocol: [tas-consensus, swap-consensus, fetch-and-add-consensus, stack-consensus, queue-consensus]
crashes: {budget: 1}
trials: 200
expect: agreement
