# Artemis's mapped journal keeps its records through a kill, which can tear one as it is copied.
workload: ArtemisJournal.java
dependencies: [org.apache.artemis:artemis-journal:2.57.0, org.slf4j:slf4j-nop:2.0.17]
parameters: {mapped: true}
strategy: random
trials: 2 # to be quick: `explore` tries every crash point
