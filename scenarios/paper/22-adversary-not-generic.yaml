# The lower bound needs genericity: without it, one consensus object withstands the adversary.
protocol: AskAgain.java
crashes: {adversary: first-access, budget: 1}
trials: 200
