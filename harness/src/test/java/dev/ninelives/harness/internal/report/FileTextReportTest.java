package dev.ninelives.harness.internal.report;

import static dev.ninelives.harness.internal.report.FileTraces.explored;
import static dev.ninelives.harness.internal.report.FileTraces.finding;
import static dev.ninelives.harness.internal.report.FileTraces.thrown;
import static dev.ninelives.harness.internal.report.FileTraces.trace;
import static dev.ninelives.harness.internal.report.FileTraces.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ResultJson;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FileTextReportTest {
  private static final CommandText COMMAND = new CommandText("ninelives");
  private static final long SECOND = 1_000_000_000;

  private static String table(int processes, List<Entry> entries) {
    return String.join("\n", TraceTable.lines(trace(processes, entries), 80)) + "\n";
  }

  private static List<Entry> writes(int process, int count) {
    return IntStream.range(0, count).<Entry>mapToObj(i -> write(process, i)).toList();
  }

  @Test
  void eachCauseHasABlockWithItsCountItsLastStepAndItsStackTrace() {
    Result result =
        explored(
            finding(write(0, 16), new Entry.Crash(0), new Entry.Finished(0), thrown(20)),
            finding(write(0, 16), new Entry.Finished(0), thrown(30)));

    assertThat(TextReport.of(result, COMMAND, 80))
        .startsWith(
            """
            FAIL  log  audit: the audit threw IOException: torn (Log.java:20)
              at 3 of 40 crash points; confirmed by a real SIGKILL
              last step before the crash: Log.java:7

              #  p0                                     audit
              1  log: write 4 bytes at 16, Log.java:7
              2  SIGKILL
                                                        threw IOException at Log.java:20

              java.io.IOException: torn
                at org.example.Log.open(Log.java:20)

              again: ninelives run out/a.yaml
              folder: ninelives inspect out/a.folder

            FAIL  log  audit: the audit threw IOException: torn (Log.java:30)
              without any crash, in 3 trials; confirmed on real processes

            """)
        .contains("  crash points: 40 checked, 5 failed for 2 causes\n")
        .doesNotContain("objects", "SIGKILLs");
    assertThat(JunitXml.of(List.of(result), COMMAND))
        .contains("at 3 of 40 crash points", "at org.example.Log.open(Log.java:30)", "folder: ");
    assertThat(ResultJson.line(result))
        .containsOnlyOnce(
            "\"lastStep\":{\"event\":1,\"step\":\"log: write 4 bytes at 16\",\"site\":\"Log.java:7\"}");
  }

  @Test
  void thousandsOfStepsFoldToThoseBeforeTheKillAndBeforeTheEnd() {
    List<Entry> entries = new ArrayList<>();
    for (int i = 1; i <= 5; i++) {
      entries.addAll(writes(0, 1000));
      entries.add(new Entry.Acknowledged(0, (long) i));
    }
    entries.addAll(List.of(write(0, 77, "flusher"), new Entry.Crash(0)));
    entries.addAll(writes(0, 500));
    entries.add(new Entry.Finished(0));
    entries.addAll(writes(1, 500));
    entries.add(thrown(20));

    assertThat(table(1, entries).replaceAll(" +", " "))
        .isEqualTo(
            """
             # p0 audit
             ... 4,000 steps, 3 acknowledgements
             acknowledges 4
             ... 997 steps
             4998 log: write 4 bytes at 997, Log.java:7
             4999 log: write 4 bytes at 998, Log.java:7
             5000 log: write 4 bytes at 999, Log.java:7
             acknowledges 5
             5001 [flusher] log: write 4 bytes at 77, Log.java:7
             5002 SIGKILL
             5003 log: write 4 bytes at 0, Log.java:7
             ... 499 steps
             finishes
             ... 497 steps
             6000 log: write 4 bytes at 497, Log.java:7
             6001 log: write 4 bytes at 498, Log.java:7
             6002 log: write 4 bytes at 499, Log.java:7
             threw IOException at Log.java:20
            """);
  }

  @Test
  void stepsAroundAPreEmptionStayAndTurnsOfWaitingFold() {
    List<Entry> entries = new ArrayList<>(writes(0, 100));
    entries.addAll(writes(1, 100));
    for (int i = 0; i < 1000; i++) {
      entries.add(
          new Entry.WaitStep(i % 2, Entry.WaitStep.State.POLLING, i, "log", 8, "Log.java:9"));
    }

    assertThat(table(2, entries))
        .contains(" 99  log: write 4 bytes at 98,", "100  log: write 4 bytes at 99,")
        .containsPattern("101 {10,}log: write 4 bytes at 0,")
        .contains("... p0, p1: 996 steps")
        .hasLineCount(14);
  }

  @Test
  void clockShowsOnlyWhereAWaitMovedIt() {
    List<Entry> entries =
        List.of(
            write(0, 0),
            new Entry.Time(0, 50_000),
            new Entry.Crash(0),
            new Entry.Time(0, SECOND + 60_000),
            new Entry.Finished(0),
            new Entry.Time(1, 2 * SECOND + 70_000),
            new Entry.Time(1, 62 * SECOND),
            thrown(20));

    assertThat(table(1, entries)).contains("60.0 s of waiting").hasLineCount(5);
  }

  @Test
  void rowsNameTheirProcessWhereLongCellsLeaveNoRoomForColumns() {
    assertThat(table(4, List.of(write(3, 0, "a-thread-with-a-name"), new Entry.Crash(3))))
        .isEqualTo(
            "  1  p3     [a-thread-with-a-name] log: write 4 bytes at 0, Log.java:7\n"
                + "  2  p3     SIGKILL\n");
  }

  @Test
  void trimmedStackTraceKeepsBothEndsOfEachStackAndFitsTheScreen() {
    String frames =
        IntStream.range(0, 30)
            .mapToObj(i -> "\tat org.example.storage.Log.call(Log.java:" + i + ")\n")
            .collect(Collectors.joining());

    assertThat(StackTraces.trimmed("Outer\n" + frames + "Caused by: Root\n" + frames, 40))
        .hasSize(18)
        .startsWith("  Outer", "    at Log.call(Log.java:0)")
        .containsSequence("    ... 23 frames", "    at Log.call(Log.java:28)")
        .contains("  Caused by: Root");
  }
}
