# Derby keeps every commit through a kill in steady work, a checkpoint or shutdown.
workload: DerbyCommits.java
dependencies: [org.apache.derby:derby:10.16.1.1, org.apache.derby:derbytools:10.16.1.1]
jvm-options: [-Dderby.stream.error.field=java.lang.System.err]
strategy: random
trials: 2 # to be quick: `explore` tries every crash point
limits: {silence: 120} # Derby boots for seconds without a step, and far longer on a busy machine
