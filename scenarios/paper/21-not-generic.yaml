# A construction that returns to its consensus object after a crash is not generic, though it agrees.
protocol: [AskAgain.java, fresh-identity]
crashes: {budget: 1}
properties: [genericity]
trials: 200
expect: only genericity
