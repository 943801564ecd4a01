package dev.ninelives.harness.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceTableTest {
  private static Trace trace(int processes, List<Entry> entries) {
    Declaration register = new Declaration("aRatherLongName", ObjectType.REGISTER, 0, 1, "");
    return new Trace(new Layout(processes, List.of(register)), entries);
  }

  private static Entry write(int process, long value) {
    return new Entry.ObjectStep(process, 0, Operation.WRITE, value, 0, 0, 0, "");
  }

  @Test
  void columnsCloseUpOnANarrowScreenAndEachCellStartsUnderItsProcess() {
    Entry thrown = new Entry.Failed(2, "threw AssertionError: a slot never came back");
    Trace trace = trace(2, List.of(write(0, 1), write(1, 2), new Entry.Crash(Entry.ALL), thrown));

    assertThat(TraceTable.lines(trace, 60))
        .containsExactly(
            "  #  p0             p1             audit",
            "  1  aRatherLongName.write(1)",
            "  2                 aRatherLongName.write(2)",
            "  3  SIGKILL        SIGKILL",
            "                                   threw AssertionError: a",
            "                                     slot never came back");
  }

  @Test
  void rowsNameTheirProcessWhereColumnsCannotFit() {
    assertThat(TraceTable.lines(trace(8, List.of(write(7, 1), new Entry.Crash(3))), 80))
        .containsExactly("  1  p7     aRatherLongName.write(1)", "  2  p3     SIGKILL");
  }

  @Test
  void spinIsFoldedButNotAStepThatDiffersOrOneOfANewLife() {
    List<Entry> entries = new ArrayList<>(Collections.nCopies(10, write(0, 1)));
    entries.addAll(List.of(write(0, 2), new Entry.Crash(0)));
    entries.addAll(Collections.nCopies(6, write(0, 1)));

    assertThat(Spins.of(trace(1, entries)).stream()).containsExactly(2, 3, 4, 5, 6, 7, 8);
  }
}
