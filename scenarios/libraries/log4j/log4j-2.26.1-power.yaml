# Log4j's mapped appender ignores immediateFlush, so a power loss takes events that it should have forced.
workload: MappedLog.java
dependencies: [org.apache.logging.log4j:log4j-core:2.26.1]
crashes: {model: power}
expect: audit
