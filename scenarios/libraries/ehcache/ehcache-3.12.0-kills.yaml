# Ehcache wipes a disk store that was not closed, and keeps one that was.
workload: DiskCache.java
dependencies:
  - org.ehcache:ehcache:3.12.0
  - org.slf4j:slf4j-nop:2.0.20
  - exclude org.glassfish.jaxb:*
