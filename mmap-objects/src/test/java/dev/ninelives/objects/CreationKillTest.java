package dev.ninelives.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.objects.internal.MappedRegion;
import dev.ninelives.objects.internal.RegionFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills processes that race to create and open one region. */
class CreationKillTest {
  private static final int CREATORS = 3;

  @TempDir Path folder;

  /** Some megabytes, so that a draft takes long enough to be hit. */
  private static FetchAndAdd declare(Memory memory) {
    for (int i = 0; i < 40; i++) {
      memory.queue("Q" + i, 4096, i);
    }
    return memory.fetchAndAdd("opened");
  }

  /** {@code Creator FILE} waits for a line, opens the region, counts itself, and stays. */
  static final class Creator {
    public static void main(String[] args) throws IOException {
      MappedRegion.warmUp();
      System.out.println("ready");
      if (System.in.read() >= 0) {
        Region.open(Path.of(args[0]), 8, CreationKillTest::declare).get().fetchAndAdd(1);
        System.out.println("opened");
        System.in.read();
      }
    }
  }

  @Test
  void survivorsOpenOneWholeRegionAndSweepTheDrafts() throws Exception {
    for (int round = 0; round < 3; round++) {
      Path file = folder.resolve("region");
      List<Process> creators = release(file, CREATORS);
      try {
        Process victim = awaitDraft(file, creators);
        Jvms.kill(victim);
        for (Process creator : creators) {
          if (creator != victim) {
            assertThat(Jvms.nextLine(creator)).isEqualTo("opened");
          }
        }
      } finally {
        creators.forEach(Process::destroyForcibly);
      }
      try (Region<FetchAndAdd> region = Region.open(file, 8, CreationKillTest::declare)) {
        assertThat(region.get().read()).isBetween(CREATORS - 1L, (long) CREATORS);
      }
      assertThat(folder.toFile().list()).containsExactly("region");
      Files.delete(file);
    }
  }

  @Test
  void draftsDoNotPileUpWhenEveryCreatorIsKilled() throws Exception {
    Path file = folder.resolve("region");
    int abandoned = 0;
    for (int round = 0; abandoned < 3; round++) {
      assertThat(round).as("kills that came too late to hit a draft").isLessThan(30);
      List<Process> creators = release(file, 1);
      try {
        Jvms.kill(awaitDraft(file, creators));
      } finally {
        creators.forEach(Process::destroyForcibly);
      }
      assertThat(drafts()).hasSizeLessThanOrEqualTo(1);
      if (Files.exists(file)) {
        assertThat(RegionFile.read(file).layout().objects()).hasSize(41);
        Files.delete(file);
      } else {
        abandoned += drafts().size();
      }
    }

    Region.open(file, 8, CreationKillTest::declare).close();
    assertThat(folder.toFile().list()).containsExactly("region");
  }

  @Test
  void draftOfACreatorKilledAfterItsLinkGoesWithTheNextOpen() throws IOException {
    Path file = folder.resolve("region");
    Region.open(file, 1, m -> m.register("A")).get().write(4);
    Files.createLink(
        Files.createDirectory(folder.resolve(".region.drafts")).resolve("1-1.draft"), file);

    assertThat(Region.open(file, 1, m -> m.register("A")).get().read()).isEqualTo(4);
    assertThat(folder.toFile().list()).containsExactly("region");
  }

  @Test
  void missingFolderIsNamed() {
    assertThatThrownBy(() -> Region.open(folder.resolve("no/region"), 1, m -> m.register("A")))
        .hasMessageContaining("no/region cannot be created: its folder does not exist");
  }

  private static List<Process> release(Path file, int count) throws Exception {
    List<Process> creators = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      creators.add(Jvms.start(Creator.class, file));
    }
    for (Process creator : creators) {
      assertThat(Jvms.nextLine(creator)).isEqualTo("ready");
    }
    for (Process creator : creators) {
      creator.getOutputStream().write('\n');
      creator.getOutputStream().flush();
    }
    return creators;
  }

  /** Returns a creator that is writing its draft, or any one if the region is there already. */
  private Process awaitDraft(Path file, List<Process> creators) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!Files.exists(file)) {
      assertThat(System.nanoTime() - deadline).as("nobody creates the region").isNegative();
      for (String draft : drafts()) {
        for (Process creator : creators) {
          if (draft.startsWith(creator.pid() + "-")) {
            return creator;
          }
        }
      }
      LockSupport.parkNanos(100_000);
    }
    return creators.get(0);
  }

  private List<String> drafts() {
    String[] names = folder.resolve(".region.drafts").toFile().list();
    return names == null ? List.of() : List.of(names);
  }
}
