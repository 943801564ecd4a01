package dev.ninelives.scenarios.internal.agrona;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.jvm.LocalBackend;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PlainRingTest {
  /** Agrona needs a flag that this JVM lacks. */
  @Test
  @Timeout(120)
  void findingsAreAgronasAndNotTheAdapters() throws Exception {
    Process child =
        new ProcessBuilder(
                LocalBackend.JAVA,
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                PlainRing.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .contains(
              """
              dead claim in slot 0: true [2]
              dead claim in slot 1: true [2]
              dead claim in slot 2: true [2]
              dead claim in slot 3: true []
              slow claim behind a dead one: true [2]
              """);
    } finally {
      child.destroyForcibly();
    }
  }
}
