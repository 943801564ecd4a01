package dev.ninelives.harness.internal.storage.power;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.RandomFileSteps;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.FileAction.Type;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnflushedFolderTest {
  private static final Entry RETURNED = new Entry.Acknowledged(0, "done");

  private final UnflushedFolder folder = withEmptyFile(Disk.USUAL);

  @ParameterizedTest
  @CsvSource({
    "JOURNALED, 4096, 5000",
    "JOURNALED, 512, 700",
    "POSIX, 4096, 5000",
    "POSIX, 512, 700"
  })
  void crashStatesAreThoseOfThePlainModel(Disk.FileSystem fileSystem, int block, int mostBytes) {
    Disk disk = new Disk(fileSystem, block, 300);
    int compared = 0;
    for (int seed = 0; seed < 40; seed++) {
      FolderImage seen = new FolderImage();
      RandomFileSteps steps = new RandomFileSteps(seed, seen, mostBytes);
      UnflushedFolder model = new UnflushedFolder(new FolderImage(), disk, 0);
      PlainPowerModel plain = new PlainPowerModel(disk);
      for (int i = 0; i < 14; i++) {
        FileAction action = steps.next();
        if (action.writesBytes()) {
          model.addTornWrite(RandomFileSteps.step(action.tornAfter(action.data().length() / 2)));
          model.removeTornWrite();
        }
        model.add(RandomFileSteps.step(action));
        model.add(RETURNED);
        plain.add(action);
        assertThat(model.image(Loss.NOTHING).digest()).isEqualTo(seen.digest());
        LossChooser.Choice choice = LossChooser.atEnd(model, seed);
        if (!choice.sampled()) {
          Set<Long> states = new HashSet<>();
          choice.losses().forEach(loss -> states.add(model.image(loss).digest()));
          assertThat(states).as("seed %d, step %d", seed, i + 1).isEqualTo(plain.states());
          assertThat(model.image(LossChooser.draw(model, seed)).digest()).isIn(states);
          Loss drawn = LossChooser.draw(model, seed);
          assertThat(model.image(model.completed(drawn)).digest())
              .isEqualTo(model.image(drawn).digest());
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(300);
  }

  @Test
  void lossThatTheModelForbidsIsRefusedWithWhatItAllows() {
    folder.add(write(Type.WRITE, 0, 1));
    folder.add(RandomFileSteps.step(FileAction.onName(Type.FLUSH, "f", "", 1)));
    folder.add(write(Type.WRITE, 1, 5000));

    assertThatThrownBy(() -> folder.image(lose(1)))
        .hasMessageEndingWith("lose 1: that step is flushed, or changed nothing; unflushed are 3");
    assertThatThrownBy(() -> folder.image(lose(4))).hasMessageEndingWith("comes after step 3");
    assertThatThrownBy(() -> folder.image(new Loss(List.of(new Loss.Part(3, 2)))))
        .hasMessageEndingWith("it can lose 3:0, 3:1, 3:length, 3:length@4096");
  }

  @Test
  void synchronousWriteCanBeLostOnlyUntilItReturns() {
    folder.add(write(Type.SYNC_WRITE, 0, 5000));
    assertThat(folder.unflushedSteps()).containsExactly(1);
    folder.add(RETURNED);
    assertThat(folder.unflushedSteps()).isEmpty();
  }

  @Test
  void killFlushesNothingAndWhatOutlastsAPowerLossIsDurable() {
    folder.add(write(Type.WRITE, 0, 1));
    folder.add(new Entry.Crash(0));
    folder.add(write(Type.WRITE, 1, 1));
    assertThat(folder.completed(lose(1))).isEqualTo(lose(1, 3));

    folder.add(new Entry.Crash(Entry.ALL, lose(3)));
    folder.add(write(Type.WRITE, 1, 7));
    assertThat(folder.unflushedSteps()).containsExactly(5);
    assertThat(requireNonNull(folder.image(lose(5)).file(1)).length()).isEqualTo(1);
  }

  @Test
  void sampleGrowsLinearlyAndLosesEachWriteAloneAtItsLastChance() {
    assertThat(lossesAlong(400)).isLessThan(lossesAlong(100) * 5);

    for (int page = 0; page < 100; page++) {
      folder.add(write(Type.STORE, page * 4096L, 0));
      folder.add(write(Type.WRITE, 4096L * (100 - page), 1));
    }
    FileAction flush = FileAction.onName(Type.FLUSH, "f", "", 1);
    assertThat(LossChooser.before(List.of(), folder, 1).losses())
        .contains(lose(200))
        .doesNotContain(lose(100));
    assertThat(LossChooser.before(List.of(flush), folder, 1).losses()).contains(lose(100));
    assertThat(LossChooser.before(List.of(flush), folder, 1))
        .isEqualTo(LossChooser.before(List.of(flush), folder, 1));
    assertThat(LossChooser.atEnd(folder, 1).sampled()).isTrue();
  }

  private static int lossesAlong(int writes) {
    UnflushedFolder model = withEmptyFile(Disk.USUAL);
    int losses = 0;
    for (int i = 0; i < writes; i++) {
      losses += LossChooser.before(List.of(), model, 1).losses().size();
      model.add(write(Type.WRITE, i * 1000L, 1000));
    }
    return losses + LossChooser.atEnd(model, 1).losses().size();
  }

  @Test
  void shrinkingLeavesTheWritesThatTheFailureNeeds() {
    folder.add(write(Type.WRITE, 50 * 4096, 1));
    for (int i = 0; i < 100; i++) {
      folder.add(write(Type.STORE, i % 50 * 4096L + i / 50, 1));
    }
    Predicate<Loss> fails =
        loss -> {
          var file = requireNonNull(folder.image(loss).file(1));
          return file.read(7 * 4096 + 1, 1)[0] == 0
              && file.read(30 * 4096 + 1, 1)[0] == 0
              && file.length() > 50 * 4096;
        };
    Loss all = lose(IntStream.rangeClosed(2, 51).toArray());

    assertThat(LossShrinker.shrink(folder, all, fails, 200)).isEqualTo(lose(59, 82));
    assertThat(LossShrinker.shrink(folder, all, loss -> true, 200)).isEqualTo(Loss.NOTHING);
    assertThat(LossShrinker.shrink(folder, all, fails, 0)).isEqualTo(all);
  }

  private static UnflushedFolder withEmptyFile(Disk disk) {
    FolderImage image = new FolderImage();
    image.apply(FileAction.onName(Type.CREATE, "f", "", 1));
    return new UnflushedFolder(image, disk, 0);
  }

  private static Entry write(Type type, long offset, int count) {
    byte[] ones = new byte[count];
    Arrays.fill(ones, (byte) 1);
    return RandomFileSteps.step(new FileAction(type, "f", "", 1, offset, count, new Bytes(ones)));
  }

  private static Loss lose(int... events) {
    return new Loss(
        Arrays.stream(events).mapToObj(e -> new Loss.Part(e, Loss.Part.WHOLE)).toList());
  }
}
