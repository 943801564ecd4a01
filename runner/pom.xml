<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ninelives</groupId>
    <artifactId>ninelives-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>runner</artifactId>
  <description>The worker JVM, which gets killed.</description>

  <properties>
    <module.name>dev.ninelives.runner</module.name>
    <!-- All of it is internal, and a Javadoc jar cannot be empty. -->
    <javadoc.excluded>none</javadoc.excluded>
    <javadoc.lint>none</javadoc.lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ninelives</groupId>
      <artifactId>mmap-objects</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>${asm.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <artifactSet>
            <includes>
              <include>org.ow2.asm:asm</include>
            </includes>
          </artifactSet>
          <relocations>
            <relocation>
              <pattern>org.objectweb.asm</pattern>
              <shadedPattern>${asm.shaded}</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
