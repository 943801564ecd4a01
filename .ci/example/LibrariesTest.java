package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ninelives.harness.CrashTest;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Region;
import java.io.IOException;
import java.nio.file.Path;
import net.openhft.chronicle.bytes.BytesStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;

/** Joins the example where its build has other releases of the libraries that ninelives uses. */
class LibrariesTest {
  /** Decides a value that nobody proposed, unless it runs on the libraries that the test has. */
  public static final class Picky implements Consensus {
    private final Consensus election;
    private final boolean content;

    public Picky(Memory memory, Parameters parameters) {
      election = new Election(memory);
      content = parameters.integer("libraries", 0) == libraries();
    }

    @Override
    public long decide(int process, long proposal) {
      return content ? election.decide(process, proposal) : -1;
    }
  }

  /** Tells the releases apart by classes that were really loaded. */
  static int libraries() {
    return 1000 * BytesStore.class.getDeclaredMethods().length
        + ClassReader.class.getDeclaredMethods().length;
  }

  @Test
  void codeUnderTestRunsOnTheBuildsOwnLibraries() {
    CrashTest test = CrashTest.of(Picky.class).schedule("step p0", "kill p0");

    test.parameter("libraries", libraries()).run().assertPasses();
    test.parameter("libraries", 1).run().assertFails("validity");
  }

  @Test
  void regionWorksBesideAnotherChronicle(@TempDir Path folder) throws IOException {
    try (Region<Election> region = Region.open(folder.resolve("region"), 2, Election::new)) {
      assertEquals(10, region.get().decide(0, 10));
      assertEquals(10, region.get().decide(1, 20));
    }
  }
}
