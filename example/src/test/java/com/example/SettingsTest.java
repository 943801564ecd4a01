package com.example;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ninelives.harness.CrashTest;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SettingsTest {
  /** Saves through a draft, so that a kill leaves the old settings or the new. */
  public static class Settings implements FileWorkload {
    @Override
    public void prepare(Path folder) throws IOException {
      Files.writeString(folder.resolve("settings"), "old");
    }

    @Override
    public void run(Life life, Path folder) throws IOException {
      Path draft = Files.writeString(folder.resolve("draft"), "new");
      Files.move(draft, folder.resolve("settings"), ATOMIC_MOVE);
    }

    @Override
    public void audit(Life life, Path folder) throws IOException {
      assertFalse(Files.readString(folder.resolve("settings")).isEmpty(), "the settings are lost");
    }
  }

  /** Saves in place, so that a kill can leave the file empty. */
  public static class InPlace extends Settings {
    @Override
    public void run(Life life, Path folder) throws IOException {
      Files.writeString(folder.resolve("settings"), "new");
    }
  }

  @Test
  void draftSurvivesRealKills() {
    CrashTest.of(Settings.class).run().assertPasses();
  }

  @Test
  void savingInPlaceLosesTheSettings() {
    CrashTest.of(InPlace.class).expect("audit").explore().assertAsExpected();
  }
}
