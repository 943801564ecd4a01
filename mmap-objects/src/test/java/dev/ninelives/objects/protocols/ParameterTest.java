package dev.ninelives.objects.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.MappedRegion;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.RegionFile;
import dev.ninelives.objects.internal.Steps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterTest {
  @TempDir Path folder;

  private static Parameters given(String... pairs) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      values.put(pairs[i], pairs[i + 1]);
    }
    return Parameters.of(values);
  }

  @Test
  void namesAndChoicesMatchInAnyLetterCase() {
    DeclaringMemory memory = new DeclaringMemory(2);
    new GolabIndependent(memory, given("Base", "QUEUE", "F", "2"));

    assertThat(memory.seal().objects())
        .filteredOn(object -> object.type() == ObjectType.QUEUE)
        .hasSize(3);
  }

  @Test
  void namesThatDifferInCaseAloneAreRefused() {
    assertThatThrownBy(() -> given("f", "1", "F", "2")).hasMessage("parameter 'F' is given twice");
    Parameters parameters = given("n", "1");
    parameters.integer("n", 0);
    assertThatThrownBy(() -> parameters.integer("N", 0)).hasMessageContaining("letter case alone");
  }

  @Test
  void badValuesNameTheirParameter() {
    Memory memory = new DeclaringMemory(2);
    assertThatThrownBy(() -> new GolabSimultaneous(memory, given("base", "stak")))
        .hasMessageContainingAll("parameter 'base'", "did you mean 'stack'");
    assertThatThrownBy(() -> new GolabSimultaneous(memory, given("tie-break", "mni")))
        .hasMessageContainingAll("parameter 'tie-break'", "did you mean 'min'");
    assertThatThrownBy(() -> new FreshIdentity(memory, given("f", "-1")))
        .hasMessageContaining("parameter 'f'");
  }

  /** Both processes have written P and crashed, and nobody has written D. */
  @ParameterizedTest
  @CsvSource({
    "first,7,3,7",
    "first,3,7,3",
    "second,7,3,3",
    "second,3,7,7",
    "min,7,3,3",
    "min,3,7,3",
    "MAX,7,3,7",
    "max,3,7,7"
  })
  void tieBreakChoosesAsNamed(String tieBreak, long first, long second, long decision)
      throws IOException {
    DeclaringMemory memory = new DeclaringMemory(2);
    Consensus consensus = new GolabSimultaneous(memory, given("tie-break", tieBreak));
    Path file = folder.resolve("region");
    RegionFile.createIfMissing(file, memory.seal(), 1);
    Steps steps = MappedRegion.map(file).slice(0);
    steps.take(0, Operation.WRITE, first, 0, 0);
    steps.take(1, Operation.WRITE, second, 0, 0);
    memory.connect(steps);

    assertThat(consensus.decide(1, second)).isEqualTo(decision);
  }
}
