# The rename that marks the database as modified is not flushed, so a power loss makes the next start delete a synced log.
workload: HsqldbCommits.java
dependencies: [org.hsqldb:hsqldb:2.7.4]
crashes: {model: power}
schedule: [step p0 11, power lose 10 11]
expect: audit
