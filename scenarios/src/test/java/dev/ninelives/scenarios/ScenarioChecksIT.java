package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.CrashTest;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Common mistakes in a workload are refused, and code that only resembles them is not. */
class ScenarioChecksIT {
  private static final String READS = "public void run(Life life) { r.read(); }";
  private static final String RECORDS =
      "public void run(Life life) { life.invoke(\"read\"); life.returns(r.read()); }";

  @TempDir Path folder;
  private Ninelives ninelives;

  @BeforeEach
  void inAFolderOfItsOwn() {
    ninelives = new Ninelives(folder);
  }

  @Test
  void workloadThatWouldPassUntestedIsRefused() {
    workload("NoLife", READS + "public void audit() { throw new AssertionError(); }", "");
    workload("Lower", READS + "public void setup(Life life) {}", "");
    workload("Unjudged", RECORDS, "");
    workload("NoSection", READS, "properties: [mutual-exclusion]");
    workload("Proposes", READS, "proposals: [1, 2]");
    workload("Both", READS + "public long decide(int process, long value) { return value; }", "");
    ninelives.write(
        "Both.java", ninelives.read("Both.java").replace("Workload", "Workload, Consensus"));

    assertThat(ninelives.run("explore", ".").expect(2).err())
        .contains(
            "NoLife.yaml:1: the workload's audit() never runs",
            "Lower.yaml:1: the workload's setup(Life) never runs",
            "'public void setUp(Life life)'",
            "Unjudged.yaml:1: the workload records operations, but no 'model' judges them",
            "NoSection.yaml:2: mutual-exclusion needs a Workload that calls Life.enter()",
            "Proposes.yaml:2: 'proposals' needs a Consensus",
            "Both.yaml:1: the class is both a Workload and a Consensus");
  }

  @Test
  void workloadThatMeansItRuns() {
    workload(
        "OwnRecovery",
        "public void run(Life life) { recover(); } void recover() { r.read(); }",
        "");
    workload("Overloads", READS + "public void audit(Life life) {} void audit() {}", "");
    workload("ProgressAlone", RECORDS, "properties: [progress]");
    workload(
        "ByReference",
        "public void run(Life life) { Runnable in = life::enter; in.run(); life.leave(); }",
        "processes: 1\nproperties: [mutual-exclusion]");

    assertThat(ninelives.run("explore", ".").expect(0).out())
        .contains("4 scenarios, all as expected");
  }

  @Test
  void whatMayBeMeantGetsANote() {
    workload("Audited", RECORDS + "public void audit(Life life) {}", "");
    ninelives.write("Fields.yaml", "protocol: Fields.java");
    ninelives.write(
        "Fields.java",
        """
        import dev.ninelives.objects.*;
        public class Fields implements Workload {
          long count;
          public Fields(Memory memory) {}
          public void run(Life life) { count++; }
        }
        """);

    assertThat(ninelives.run("explore", ".").expect(0).out())
        .contains("no 'model' judges them", "declares no object");
  }

  @Test
  void objectDeclaredTooLateIsBlamedOnTheUsersLine() {
    ninelives.write("Late.yaml", "protocol: Late.java\nschedule: []");
    ninelives.write(
        "Late.java",
        """
        import dev.ninelives.objects.*;
        public record Late(Memory memory) implements Consensus {
          public long decide(int process, long proposal) { return memory.register("R").read(); }
        }
        """);

    assertThat(ninelives.run("run", ".").expect(1).out()).contains("constructor (Late.java:3)");
  }

  @Test
  void crashTestThatForgetsItsModelIsRefused() {
    CrashTest test = CrashTest.of(CrashTestIT.LossyTickets.class).outputFolder(folder);

    assertThatThrownBy(test::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("ScenarioChecksIT.java:", "no 'model' judges them");
  }

  private void workload(String name, String members, String keys) {
    ninelives.write(name + ".yaml", "protocol: " + name + ".java\n" + keys);
    ninelives.write(
        name + ".java",
        """
        import dev.ninelives.objects.*;
        public class %s implements Workload {
          final Register r;
          public %s(Memory memory) { r = memory.register("R", 0); }
          %s
        }
        """
            .formatted(name, name, members));
  }
}
