# KahaDB keeps its messages through a kill in creation, steady work, a checkpoint or shutdown.
workload: KahaStore.java
dependencies: [org.apache.activemq:activemq-kahadb-store:6.3.3, org.slf4j:slf4j-nop:2.0.17]
strategy: random
trials: 2 # to be quick: `explore` tries every crash point
