package dev.ninelives.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Notation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ByteRangeTest {
  @TempDir Path folder;

  @Test
  void behavesLikeALittleEndianBuffer() throws IOException {
    ByteBuffer plain = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(1);
    try (Region<ByteRange> region = Region.open(folder.resolve("r"), 1, m -> m.bytes("B", 32))) {
      ByteRange range = region.get();
      for (int i = 0; i < 5_000; i++) {
        long value = random.nextLong();
        int at = random.nextInt(32);
        int at2 = at & ~1;
        int at4 = at & ~3;
        int at8 = at & ~7;
        switch (random.nextInt(7)) {
          case 0 -> {
            range.putByte(at, (byte) value);
            plain.put(at, (byte) value);
          }
          case 1 -> {
            range.putShort(at2, (short) value);
            plain.putShort(at2, (short) value);
          }
          case 2 -> {
            assertThat(range.getAndAddInt(at4, (int) value)).isEqualTo(plain.getInt(at4));
            plain.putInt(at4, plain.getInt(at4) + (int) value);
          }
          case 3 -> {
            assertThat(range.getAndSetLong(at8, value)).isEqualTo(plain.getLong(at8));
            plain.putLong(at8, value);
          }
          case 4 -> {
            assertThat(range.compareAndSetInt(at4, plain.getInt(at4) + 1, 0)).isFalse();
            assertThat(range.compareAndSetInt(at4, plain.getInt(at4), (int) value)).isTrue();
            plain.putInt(at4, (int) value);
          }
          case 5 -> {
            byte[] source = new byte[random.nextInt(33 - at)];
            random.nextBytes(source);
            range.putBytes(at, source);
            plain.put(at, source);
          }
          default -> assertThat(range.getShort(at2)).isEqualTo(plain.getShort(at2));
        }
        byte[] tail = new byte[32 - at];
        range.getBytes(at, tail);
        assertThat(tail).isEqualTo(Arrays.copyOfRange(plain.array(), at, 32));
      }
    }
  }

  @Test
  void bulkCopyTakesOneStepForEachAlignedWord() {
    DeclaringMemory memory = new DeclaringMemory(1);
    ByteRange range = memory.bytes("B", 32);
    Layout layout = memory.seal();
    List<String> steps = new ArrayList<>();
    memory.connect(
        (object, operation, a, b, c) -> {
          steps.add(Notation.step(layout.object(object), operation, a, b, c, 0));
          return 0;
        });

    range.putBytes(4, new byte[15]);

    assertThat(steps).containsExactly("B.putInt(4, 0)", "B.putLong(8, 0)", "B.put3Bytes(16, 0)");
  }

  @Test
  void refusesUnalignedAndOutlyingAccess() {
    ByteRange range = new DeclaringMemory(1).bytes("B", 16);

    assertThatThrownBy(() -> range.getLong(4)).hasMessageContaining("not aligned");
    assertThatThrownBy(() -> range.getInt(16)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
