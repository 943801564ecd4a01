# A record has no checksum, so one whose middle block a power loss takes is loaded as whole.
workload: ArtemisJournal.java
dependencies: [org.apache.artemis:artemis-journal:2.57.0, org.slf4j:slf4j-nop:2.0.17]
parameters: {record-bytes: 9000}
crashes: {model: power}
schedule: [step p0 27, "power lose 27:1"]
expect: audit
