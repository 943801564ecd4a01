package dev.ninelives.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegionTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("region");
  }

  @Test
  void twoPlainProcessesAgreeAndALaterLifeLearnsTheSame() throws Exception {
    Process first = Jvms.start(Decide.class, file(), 0, 10);
    Process second = Jvms.start(Decide.class, file(), 1, 20);
    String decision = Jvms.output(first);

    assertThat(decision).isIn("10", "20").isEqualTo(Jvms.output(second));
    assertThat(Jvms.output(Jvms.start(Decide.class, file(), 1, 20))).isEqualTo(decision);
  }

  @Test
  void missingJvmFlagsAreNamed() throws Exception {
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Decide.class.getName(),
                file().toString(),
                "0",
                "10")
            .redirectError(errors.toFile())
            .start();

    assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
    assertThat(Files.readString(errors))
        .contains("IOException: a region needs", "--add-opens java.base/sun.nio.ch=ALL-UNNAMED")
        .doesNotContain("java.base/java.lang=");
  }

  @Test
  void objectsStartAsDeclaredAndKeepTheirValues() throws IOException {
    Function<Memory, Register[]> two = m -> new Register[] {m.register("A"), m.register("B", 7)};
    try (Region<Register[]> region = Region.open(file(), 1, two)) {
      assertThat(region.get()[0].read()).isEqualTo(Memory.EMPTY);
      assertThat(region.get()[1].read()).isEqualTo(7);
      region.get()[0].write(0);
      region.get()[1].write(Memory.EMPTY);
      region.force();
    }
    try (Region<Register[]> region = Region.open(file(), 1, two)) {
      assertThat(region.get()[0].read()).isZero();
      assertThat(region.get()[1].read()).isEqualTo(Memory.EMPTY);
    }
  }

  @Test
  void durableRegionHasTheFormatOfAnyOther() throws IOException {
    try (Region<EveryObject> region = Region.openDurable(file(), 2, EveryObject::new)) {
      region.get().register.write(4);
      region.get().stack.push(5);
    }
    try (Region<EveryObject> region = Region.open(file(), 2, EveryObject::new)) {
      assertThat(region.get().register.read()).isEqualTo(4);
      assertThat(region.get().stack.pop()).isEqualTo(5);
    }
  }

  @Test
  void flushIsAStepAndSoIsRefusedInAConstructorAndAfterClosing() throws IOException {
    Region<Memory> region = Region.open(file(), 1, memory -> memory);
    Thread.currentThread().interrupt();
    region.get().flush();
    assertThat(Thread.interrupted()).isTrue();
    region.close();

    assertThatThrownBy(region.get()::flush).hasMessage("the region is closed: flush");
    assertThatThrownBy(
            () ->
                Region.open(
                    file(),
                    1,
                    memory -> {
                      memory.flush();
                      return memory;
                    }))
        .hasMessageContaining("takes no step: flush");
  }

  @Test
  void anotherLayoutIsRefusedByName() throws IOException {
    Region.open(file(), 2, m -> m.register("A")).close();

    assertThatThrownBy(() -> Region.open(file(), 2, m -> m.testAndSet("T")))
        .hasMessageContainingAll("register A", "test-and-set T");
    assertThatThrownBy(() -> Region.open(file(), 3, m -> m.register("A")))
        .hasMessageContaining("for 2 processes, not 3");
  }

  @Test
  void truncatedForeignAndLaterFilesAreRefusedAndLeftAlone() throws IOException {
    Region.open(file(), 2, m -> m.register("A")).close();
    byte[] whole = Files.readAllBytes(file());
    byte[] later = whole.clone();
    later[8] = 2;

    assertRefused(Arrays.copyOf(whole, whole.length - 8), "truncated");
    assertRefused("something else entirely".getBytes(StandardCharsets.UTF_8), "not a ninelives");
    assertRefused(new byte[0], "not a ninelives");
    assertRefused(later, "format version 2");
  }

  @Test
  void anyDamageToTheHeaderIsAClearRefusal() throws IOException {
    Region.open(file(), 2, m -> m.registers("A", 2)).close();
    byte[] whole = Files.readAllBytes(file());
    int headBytes = 32 + whole[28];
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(headBytes)] ^= (byte) (1 + random.nextInt(255));
      assertRefused(damaged, file().toString());
    }
  }

  private void assertRefused(byte[] content, String cause) throws IOException {
    Files.write(file(), content);
    assertThatThrownBy(() -> Region.open(file(), 2, m -> m.register("A")))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
    assertThat(file()).hasBinaryContent(content);
  }

  @Test
  void misusedMemoryNamesTheObject() throws IOException {
    assertThatThrownBy(() -> Region.open(file(), 1, m -> m.register("A").read()))
        .hasMessageContaining("takes no step: A.read");
    assertThatThrownBy(
            () -> Region.open(file(), 1, m -> List.of(m.register("A"), m.testAndSet("A"))))
        .hasMessageContaining("A is declared twice");
    try (Region<Memory> region = Region.open(file(), 1, m -> m)) {
      assertThatThrownBy(() -> region.get().scope("S").register("late"))
          .hasMessageContaining("S.late must be declared in the constructor");
    }
  }

  @Test
  void closedRegionTakesNoSteps() throws IOException {
    Region<Register> region = Region.open(file(), 1, m -> m.register("A"));
    region.close();

    assertThatThrownBy(() -> region.get().read()).hasMessageContaining("closed");
  }

  @Test
  void regionIsPrivateToItsOwnerAndLeavesNoDraft() throws IOException {
    Region.open(file(), 1, m -> m.register("A")).close();

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
        .isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsExactly("region");
  }
}
