# Test-and-set has consensus number 2: a natural try for three processes breaks with no crash.
protocol: TasForThree.java
processes: 3
crashes: {budget: 0}
trials: 200
expect: only agreement
