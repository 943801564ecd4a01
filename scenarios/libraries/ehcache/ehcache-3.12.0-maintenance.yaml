# destroyCache on a manager that has not started marks a crashed store as clean, and Ehcache then serves from it.
workload: DiskCache.java
dependencies:
  - org.ehcache:ehcache:3.12.0
  - org.slf4j:slf4j-nop:2.0.20
  - exclude org.glassfish.jaxb:*
parameters: {maintenance: true}
expect: audit
