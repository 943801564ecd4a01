# Registers have consensus number 1: a natural try for two processes breaks with no crash.
protocol: RegistersOnly.java
crashes: {budget: 0}
trials: 200
expect: only agreement
