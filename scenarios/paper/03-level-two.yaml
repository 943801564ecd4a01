# Each level-two type solves consensus for two processes while nobody crashes.
protocol: [tas-consensus, swap-consensus, fetch-and-add-consensus, stack-consensus, queue-consensus]
crashes: {budget: 0}
trials: 200
