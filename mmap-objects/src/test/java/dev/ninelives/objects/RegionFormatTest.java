package dev.ninelives.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.MappedRegion;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.objects.internal.RegionFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code format-1.region} stands for users' files: every release must open it as it is. */
class RegionFormatTest {
  @TempDir Path folder;

  /** Takes the steps that left the fixture. */
  static void fill(EveryObject objects) {
    objects.register.write(Long.MAX_VALUE);
    objects.bit.testAndSet();
    objects.cas.compareAndSet(5, -6);
    objects.bytes.putInt(4, 0x01020304);
    objects.swap.swap(0);
    objects.counter.fetchAndAdd(10);
    objects.sticky.write(200);
    objects.stack.push(1L << 40);
    objects.queue.dequeue();
    for (long item = 1; item <= 5; item++) {
      objects.queue.enqueue(-item);
      objects.queue.dequeue();
    }
    objects.peekQueue.enqueue(8);
    objects.peekQueue.enqueue(9);
    objects.list.fetchAndCons(11);
    objects.list.fetchAndCons(12);
    objects.moves.move(2, 1);
    objects.swaps.swap(0, 1);
  }

  private Path fixture() throws IOException {
    Path file = folder.resolve("fixture");
    try (InputStream in = getClass().getResourceAsStream("format-1.region")) {
      Files.copy(in, file);
    }
    return file;
  }

  @Test
  void formatOneShowsItsObjectsAndValues() throws IOException {
    Path file = fixture();
    RegionFile region = RegionFile.read(file);
    List<long[]> states = region.states(file, 0);
    List<String> shown = new ArrayList<>();
    for (Declaration object : region.layout().objects()) {
      String state = Notation.state(object, states.get(shown.size()));
      shown.add(object.type().label() + " " + object.name() + " " + state);
    }

    assertThat(shown)
        .containsExactly(
            "register register 9223372036854775807",
            "test-and-set C.bit true",
            "compare-and-swap cas -6",
            "word bytes[0] 0x0102030400000000",
            "swap swap 0",
            "fetch-and-add counter 3",
            "sticky-byte sticky 200",
            "stack stack [1, 2, 1099511627776]",
            "queue é.queue [-5]",
            "peek-queue peek [8, 9]",
            "fetch-and-cons list [11, 12]",
            "memory-move moves [1, -3, -3]",
            "memory-swap swaps [EMPTY, 1, -3]");
  }

  @Test
  void formatOneTakesFurtherSteps() throws IOException {
    try (Region<EveryObject> region = Region.open(fixture(), 2, EveryObject::new)) {
      region.get().queue.enqueue(4);

      assertThat(region.get().queue.dequeue()).isEqualTo(-5);
      assertThat(region.get().queue.dequeue()).isEqualTo(4);
      assertThat(region.get().counter.fetchAndAdd(1)).isEqualTo(3);
    }
  }

  @Test
  void newRegionsAreWrittenInFormatOne() throws IOException {
    Path file = folder.resolve("new");
    try (Region<EveryObject> region = Region.open(file, 2, EveryObject::new)) {
      fill(region.get());
    }

    assertThat(file).hasSameBinaryContentAs(fixture());
  }

  @Test
  void copiedSliceIsARegionOfItsOwn() throws IOException {
    Path campaign = folder.resolve("campaign");
    DeclaringMemory memory = new DeclaringMemory(2);
    EveryObject objects = new EveryObject(memory);
    RegionFile.createIfMissing(campaign, memory.seal(), 3);
    memory.connect(MappedRegion.map(campaign).slice(1));
    fill(objects);
    Path kept = Files.writeString(folder.resolve("kept"), "an earlier one");

    RegionFile.read(campaign).copySlice(campaign, 1, kept);

    assertThat(kept).hasSameBinaryContentAs(fixture());
  }

  @Test
  void damagedCellsAreAnErrorAndNoEndlessLoop() throws IOException {
    Path file = folder.resolve("damaged");
    Region.open(file, 1, m -> m.stack("S", 1)).close();
    byte[] content = Files.readAllBytes(file);
    content[content.length - 64] = 1; // The root now names a ticket that nobody wrote.
    Files.write(file, content);

    assertThatThrownBy(() -> RegionFile.read(file).states(file, 0))
        .isInstanceOf(IOException.class)
        .hasMessage(file + ": the cells of S are damaged");
    try (Region<SharedStack> region = Region.open(file, 1, m -> m.stack("S", 1))) {
      assertThatThrownBy(() -> region.get().pop()).hasMessage("the cells of S are damaged");
    }
  }

  @Test
  void otherInitialItemsAreAnotherLayout() throws IOException {
    Path file = folder.resolve("items");
    Region.open(file, 2, m -> m.queue("Q", 2, 1)).close();

    assertThatThrownBy(() -> Region.open(file, 2, m -> m.queue("Q", 2, 7)))
        .hasMessageContainingAll("initially [1]", "initially [7]");
  }

  @Test
  void oversizedRegionIsRefusedBeforeAnythingIsWritten() {
    assertThatThrownBy(
            () -> Region.open(folder.resolve("big"), Integer.MAX_VALUE, m -> m.queue("Q", 4096)))
        .hasMessageContaining("more than 1 GiB");
    assertThat(folder).isEmptyDirectory();
  }
}
