# Artemis's journal keeps its records through a kill in creation, steady work or compaction.
workload: ArtemisJournal.java
dependencies: [org.apache.artemis:artemis-journal:2.57.0, org.slf4j:slf4j-nop:2.0.17]
