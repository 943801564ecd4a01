<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ninelives</groupId>
    <artifactId>ninelives-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>harness</artifactId>
  <description>Runs and explores scenarios, and judges their traces.</description>

  <properties>
    <module.name>dev.ninelives.harness</module.name>
    <!-- Some tests run the explorer in place, which reads the fields of collections. -->
    <argLine>
      --add-opens java.base/java.lang=ALL-UNNAMED
      --add-opens java.base/java.nio=ALL-UNNAMED
      --add-opens java.base/java.util=ALL-UNNAMED
      --add-opens java.base/java.util.concurrent=ALL-UNNAMED
      --add-opens java.base/java.util.concurrent.atomic=ALL-UNNAMED
      --add-opens java.base/java.util.concurrent.locks=ALL-UNNAMED
      --add-opens java.base/java.util.function=ALL-UNNAMED
      --add-opens java.base/java.util.stream=ALL-UNNAMED
    </argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ninelives</groupId>
      <artifactId>runner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.23.0</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>${asm.version}</version>
    </dependency>
    <dependency>
      <groupId>us.bpsm</groupId>
      <artifactId>edn-java</artifactId>
      <version>0.7.1</version>
    </dependency>
    <!-- Only the container backend uses it. Its users add it to their own build. -->
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers</artifactId>
      <version>2.0.5</version>
      <optional>true</optional>
    </dependency>
    <!-- Only ScenarioFolder uses it, and takes whichever release the user's build has. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The core of ASM is in the runner's jar. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <artifactSet>
            <includes>
              <include>org.ow2.asm:asm-tree</include>
              <include>org.ow2.asm:asm-analysis</include>
              <include>com.fasterxml.jackson.core:jackson-core</include>
              <include>org.snakeyaml:snakeyaml-engine</include>
              <include>info.picocli:picocli</include>
              <include>us.bpsm:edn-java</include>
            </includes>
          </artifactSet>
          <relocations>
            <relocation>
              <pattern>org.objectweb.asm</pattern>
              <shadedPattern>${asm.shaded}</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.fasterxml.jackson.core</pattern>
              <shadedPattern>dev.ninelives.harness.internal.shaded.jackson</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.snakeyaml.engine</pattern>
              <shadedPattern>dev.ninelives.harness.internal.shaded.snakeyaml</shadedPattern>
            </relocation>
            <relocation>
              <pattern>us.bpsm.edn</pattern>
              <shadedPattern>dev.ninelives.harness.internal.shaded.edn</shadedPattern>
            </relocation>
            <!-- By class, so that picocli's system properties keep their names. -->
            <relocation>
              <pattern>picocli.CommandLine</pattern>
              <shadedPattern>dev.ninelives.harness.internal.shaded.picocli.CommandLine</shadedPattern>
            </relocation>
            <relocation>
              <pattern>picocli.AutoComplete</pattern>
              <shadedPattern>dev.ninelives.harness.internal.shaded.picocli.AutoComplete</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!--
      Mutation testing of the code that decides verdicts, with a report in target/pit-reports:
        mvn -Dquick -Pmutation -pl harness -am test -Dtest=none
      -DtargetClasses and -DtargetTests narrow it. A mutant lives in one JVM, so only tests that start
      no other can see it.
    -->
    <profile>
      <id>mutation</id>
      <properties>
        <targetClasses>*.internal.check.*,*.internal.capture.*,*.internal.explore.*</targetClasses>
        <targetTests>${targetClasses}</targetTests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
