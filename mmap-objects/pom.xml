<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ninelives</groupId>
    <artifactId>ninelives-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mmap-objects</artifactId>
  <description>Atomic objects in a memory-mapped file, and recoverable consensus on top of them.</description>

  <properties>
    <module.name>dev.ninelives.objects</module.name>
    <argLine>
      --add-opens java.base/java.lang=ALL-UNNAMED --add-opens java.base/java.lang.reflect=ALL-UNNAMED
      --add-opens java.base/sun.nio.ch=ALL-UNNAMED --add-opens java.base/jdk.internal.ref=ALL-UNNAMED
    </argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-bytes</artifactId>
      <version>2026.4</version>
      <exclusions>
        <!-- It reports usage over the network. -->
        <exclusion>
          <groupId>net.openhft</groupId>
          <artifactId>chronicle-analytics</artifactId>
        </exclusion>
        <!-- Native access is not used, and jnr brings an old ASM. -->
        <exclusion>
          <groupId>com.github.jnr</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>net.java.dev.jna</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <!-- The bundled SLF4J cannot use the program's logger, and would warn that it has none. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <artifactSet>
            <includes>
              <include>net.openhft:*</include>
              <include>org.slf4j:*</include>
            </includes>
          </artifactSet>
          <relocations>
            <relocation>
              <pattern>net.openhft</pattern>
              <shadedPattern>dev.ninelives.objects.internal.shaded.openhft</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.slf4j</pattern>
              <shadedPattern>dev.ninelives.objects.internal.shaded.slf4j</shadedPattern>
            </relocation>
            <!-- Not bundled. Renamed, so that Chronicle finds no copy of the program's. -->
            <relocation>
              <pattern>jnr.</pattern>
              <shadedPattern>dev.ninelives.objects.internal.shaded.jnr.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.sun.jna</pattern>
              <shadedPattern>dev.ninelives.objects.internal.shaded.jna</shadedPattern>
            </relocation>
            <!-- The system property by which the program picks its own logger. -->
            <relocation>
              <pattern>slf4j.provider</pattern>
              <shadedPattern>dev.ninelives.objects.internal.shaded.slf4j.provider</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
