protocol: cas-consensus
strategy: free
crashes: {model: [independent, simultaneous], budget: 2}
trials: 60
