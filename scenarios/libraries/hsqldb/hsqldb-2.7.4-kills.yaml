# HSQLDB keeps every commit through a kill in steady work, defragmentation or shutdown.
workload: HsqldbCommits.java
dependencies: [org.hsqldb:hsqldb:2.7.4]
parameters: {between: CHECKPOINT DEFRAG}
strategy: random
trials: 2 # to be quick: `explore` tries every crash point
