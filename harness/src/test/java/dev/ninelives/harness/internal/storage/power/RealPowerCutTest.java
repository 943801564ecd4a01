package dev.ninelives.harness.internal.storage.power;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.storage.FileImage;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.RandomFileSteps;
import dev.ninelives.harness.internal.storage.RealFolders;
import dev.ninelives.harness.internal.trace.FileNotation;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.FileAction.Type;
import dev.ninelives.runner.internal.trace.Loss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds {@code journaled} to what ext4 and XFS really leave. */
@Tag("long")
class RealPowerCutTest {
  private static final int CUTS = Integer.getInteger("ninelives.powerCuts", 60);
  private static final int BLOCK = Disk.USUAL.blockBytes();

  /** Each makes the model promise too much, by what it is told of the steps. */
  private static final Map<String, UnaryOperator<FileAction>> PLANTED_FAULTS =
      Map.of(
          "every write call is synchronous", step -> retyped(step, Type.WRITE, Type.SYNC_WRITE),
          "a flush of a range is one of the file",
              step -> retyped(step, Type.FLUSH_RANGE, Type.FLUSH));

  @TempDir Path temp;

  private record Cut(List<FileAction> steps, FolderImage left) {
    @Override
    public String toString() {
      return steps.stream().map(FileNotation::of).collect(Collectors.joining("\n", "\n", "\nleft "))
          + left.names().entrySet().stream()
              .map(
                  name ->
                      name.getKey() + " of " + requireNonNull(left.file(name.getValue())).length())
              .toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ext4", "xfs"})
  void everyStateThatComesBackIsAllowedAndAFaultyModelIsCaught(String type) throws IOException {
    List<Cut> cuts = new ArrayList<>();
    try (LoopFileSystem real = new LoopFileSystem(type, temp)) {
      for (int seed = 0; seed < CUTS; seed++) {
        Path folder = Files.createDirectory(real.root().resolve("trial" + seed));
        flush(real.root());
        List<FileAction> steps = takeSteps(seed, folder);
        real.cutPower();
        cuts.add(new Cut(steps, RealFolders.read(real.root().resolve("trial" + seed))));
      }
    }

    assertThat(cuts.stream().filter(cut -> !allows(cut, UnaryOperator.identity())).limit(3))
        .isEmpty();
    PLANTED_FAULTS.forEach(
        (name, fault) ->
            assertThat(cuts.stream().anyMatch(cut -> !allows(cut, fault))).as(name).isTrue());
  }

  /** Flushes that the model is not told of stand for the kernel's own writing back. */
  private static List<FileAction> takeSteps(int seed, Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(-seed);
    RandomFileSteps source = new RandomFileSteps(seed, new FolderImage(), 14_000);
    List<FileAction> steps = new ArrayList<>();
    for (int left = random.nextInt(5, 50); left > 0; left--) {
      FileAction step = source.next();
      RandomFileSteps.take(step, folder);
      steps.add(step);
      if (step.writesBytes() && random.nextInt(5) == 0) {
        long offset = step.offset() + random.nextLong(step.length());
        RandomFileSteps.take(
            new FileAction(Type.FLUSH_RANGE, step.path(), "", 0, offset, 1, Bytes.NONE), folder);
      } else if (random.nextInt(10) == 0) {
        flush(Files.createFile(folder.resolveSibling("other" + seed + "-" + left)));
      }
    }
    return steps;
  }

  private static void flush(Path path) throws IOException {
    RandomFileSteps.take(FileAction.onName(Type.FLUSH, "", "", 0), path);
  }

  private static FileAction retyped(FileAction step, Type from, Type to) {
    return step.type() == from
        ? new FileAction(
            to, step.path(), "", step.file(), step.offset(), step.length(), step.data())
        : step;
  }

  /** For each prefix of the names, fits each length and then each block to what came back. */
  private static boolean allows(Cut cut, UnaryOperator<FileAction> fault) {
    UnflushedFolder model = new UnflushedFolder(new FolderImage(), Disk.USUAL, 0);
    cut.steps().forEach(step -> model.add(RandomFileSteps.step(fault.apply(step))));
    model.add(new Entry.Finished(0));
    List<List<Change<?>>> prefixes = new ArrayList<>(List.of(List.of()));
    model.nameHistories().forEach(names -> names.all().forEach(one -> prefixes.add(List.of(one))));
    for (List<Change<?>> prefix : prefixes) {
      List<Change<?>> lost = new ArrayList<>(prefix);
      if (image(model, lost).names().keySet().equals(cut.left().names().keySet())) {
        for (boolean lengths : List.of(true, false)) {
          for (History<?> history : model.steps().histories()) {
            long block = history.all().get(0).part().block();
            if (lengths ? block <= Loss.Part.LENGTH : block >= 0) {
              fit(model, cut, history, lost);
            }
          }
        }
        if (image(model, lost).digest() == cut.left().digest()) {
          return true;
        }
      }
    }
    return false;
  }

  private static void fit(
      UnflushedFolder model, Cut cut, History<?> history, List<Change<?>> lost) {
    long file = cut.steps().get(history.all().get(0).event() - 1).file();
    long block = history.all().get(0).part().block();
    for (Change<?> change : history.all()) {
      lost.add(change);
      FolderImage image = image(model, lost);
      for (Map.Entry<String, Long> name : image.names().entrySet()) {
        if (name.getValue() == file) {
          FileImage ours = requireNonNull(image.file(file));
          FileImage real =
              requireNonNull(
                  cut.left().file(requireNonNull(cut.left().names().get(name.getKey()))));
          if (block < 0
              ? ours.length() == real.length()
              : Arrays.equals(ours.read(block * BLOCK, BLOCK), real.read(block * BLOCK, BLOCK))) {
            return;
          }
        }
      }
      lost.remove(lost.size() - 1);
    }
  }

  private static FolderImage image(UnflushedFolder model, List<Change<?>> lost) {
    return model.image(new Rollback(model.steps()).loseAll(lost).loss());
  }
}
