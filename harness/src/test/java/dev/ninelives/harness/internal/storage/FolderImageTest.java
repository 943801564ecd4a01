package dev.ninelives.harness.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderImageTest {
  @TempDir Path temp;

  @Test
  void imageFollowsARealFolderAndSnapshotsStayAsTheyWere() throws IOException {
    for (int seed = 0; seed < 15; seed++) {
      Path real = Files.createDirectory(temp.resolve("real" + seed));
      FolderImage image = new FolderImage();
      RandomFileSteps steps = new RandomFileSteps(seed, image, 14_000);
      List<FolderImage> snapshots = new ArrayList<>();
      List<Long> digests = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        FileAction action = steps.next();
        RandomFileSteps.take(action, real);
        assertThat(RealFolders.difference(image, real, true))
            .as("seed %d, step %d", seed, i)
            .isNull();
        snapshots.add(image.copy());
        digests.add(RealFolders.read(real).digest());
      }
      assertThat(snapshots).map(FolderImage::digest).isEqualTo(digests);

      Path written = temp.resolve("written" + seed);
      RealFolders.write(image, written);
      assertThat(RealFolders.read(written).digest()).isEqualTo(image.digest());
    }
  }

  @Test
  void everyKindOfUnseenChangeIsNamed() throws IOException {
    Path file = Files.write(temp.resolve("f"), new byte[9_000]);
    Path link = Files.createSymbolicLink(temp.resolve("l"), Path.of("f"));
    FolderImage image = RealFolders.read(temp);

    Files.delete(link);
    assertThat(RealFolders.difference(image, temp, true)).isEqualTo("l was deleted");
    Files.createSymbolicLink(link, Path.of("other"));
    assertThat(RealFolders.difference(image, temp, true)).isEqualTo("l was replaced");
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(9_001);
      assertThat(RealFolders.difference(image, temp, true)).isEqualTo("f changed at offset 9000");
      out.seek(5_000);
      out.write(1);
      assertThat(RealFolders.difference(image, temp, true)).isEqualTo("f changed at offset 5000");
    }
    Files.createFile(temp.resolve("g"));
    assertThat(RealFolders.difference(image, temp, true)).isEqualTo("g was made");
  }

  @Test
  void sparseFileCostsOnlyItsWrittenPages() throws IOException {
    FolderImage image = new FolderImage();
    image.apply(FileAction.onName(FileAction.Type.CREATE, "f", "", 1));
    image.apply(
        new FileAction(FileAction.Type.WRITE, "f", "", 1, 1L << 30, 1, new Bytes(new byte[] {7})));
    RealFolders.write(image, temp);

    assertThat(image.storedBytes()).isEqualTo(FileImage.PAGE_BYTES);
    assertThat(temp.resolve("f")).hasSize((1L << 30) + 1);
    assertThat(RealFolders.difference(image, temp, false)).isNull();
  }
}
