<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ninelives</groupId>
    <artifactId>ninelives-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>scenarios</artifactId>
  <description>Scenario files, specimens, integration tests and the distribution.</description>

  <properties>
    <module.name>dev.ninelives.scenarios</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ninelives</groupId>
      <artifactId>harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <version>2.6.0</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
