package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file workload that cannot be tested is told why, and one that can is tested in any setting. */
class FileWorkloadMessagesIT {
  private static final String RUN =
      "public void run(Life life, Path folder) throws Exception { %s }\n";
  private static final String WRITES =
      RUN.formatted("Files.writeString(folder.resolve(\"f\"), \"x\");");
  private static final String IN_PLACE =
      WRITES
          + "public void audit(Life life, Path folder) { File f = folder.resolve(\"f\").toFile(); assert !f.exists() || f.length() > 0; }";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Files.createFile(Path.of("elsewhere")); | | changes nothing in its folder | /elsewhere
          | public void prepare(Path folder) { throw new IllegalStateException("no room"); } | prepare threw | no room
          | public void audit(Life life) {} | audit(Life) | Path
          | public void recover(Path folder) {} | recover(Path) | Life
          | public void prepare(Life life, Path folder) {} | prepare(Life, Path) | prepare(Path
          """)
  void slipIsBadInput(String run, String member, String cause, String detail) {
    Ninelives ninelives = new Ninelives(folder);
    String members = run == null ? WRITES + member : RUN.formatted(run);

    Ninelives.Ran ran = ninelives.run("run", FileWorkloads.write(ninelives, "Slip", members, ""));

    assertThat(ran.code()).as(ran.out()).isEqualTo(2);
    assertThat(ran.err()).contains("Slip.yaml:1", cause, detail);
  }

  @Test
  @Tag("long")
  void eachLimitIsNamed() {
    Ninelives ninelives = new Ninelives(folder);
    String open = "var f = new RandomAccessFile(folder.resolve(\"f\").toFile(), \"rw\");";
    write(
        ninelives,
        "Names",
        "for (int i = 0; i <= 10_000; i++) { Files.createFile(folder.resolve(\"f\" + i)); }",
        "");
    write(ninelives, "Length", open + "f.setLength(65L << 30);", "");
    write(
        ninelives,
        "Steps",
        open + "for (int i = 0; i < 200; i++) { f.write(i); }",
        "limits: {steps: 100}");
    // The method is just short enough for a class file, and the agent makes each call longer.
    write(ninelives, "Large", "if (folder == null) {" + "System.exit(1);".repeat(12_000) + "}", "");

    Ninelives.Ran ran =
        ninelives.run("run", "--json", "Names.yaml", "Length.yaml", "Steps.yaml", "Large.yaml");

    assertThat(ran.result("Names").path("reason").asText()).contains("more than 10,000 names");
    assertThat(ran.result("Length").path("reason").asText()).contains("longer than 64 GiB");
    assertThat(ran.result("Large").path("reason").asText())
        .contains("cannot rewrite the class Large", "too large");
    assertThat(ran.result("Steps").toString())
        .contains("limits.steps")
        .doesNotContain("\"verdict\":\"pass\"");
  }

  @Test
  @Tag("long")
  void sparseFileCostsOnlyItsPages() throws IOException, InterruptedException {
    Ninelives ninelives = new Ninelives(folder);
    FileWorkloads.write(
        ninelives,
        "Sparse",
        """
        static MappedByteBuffer map(Path folder) throws Exception {
          return new RandomAccessFile(folder.resolve("f").toFile(), "rw").getChannel().map(FileChannel.MapMode.READ_WRITE, 0, 1 << 30);
        }
        public void run(Life life, Path folder) throws Exception { map(folder).putLong(0, 1).putLong(1_000_000_000, 1); }
        public void audit(Life life, Path folder) throws Exception { assert map(folder).getLong(0) == map(folder).getLong(1_000_000_000); }
        """,
        "expect: audit");

    JsonNode result = ninelives.run("run", "--json", "Sparse.yaml").expect(0).result();

    Path kept = folder.resolve(result.at("/violations/0/folder").asText()).resolve("f");
    assertThat(Files.size(kept)).isEqualTo(1 << 30);
    Process du = new ProcessBuilder("du", "-k", kept.toString()).start();
    String used = du.inputReader().readLine().split("\t", -1)[0];
    assertThat(du.waitFor()).isZero();
    assertThat(Integer.parseInt(used)).as("KiB on disk").isLessThan(1024);
  }

  @Test
  @Tag("long")
  void shardsResumeAndMergeToTheWholeResult() {
    Ninelives ninelives = new Ninelives(folder);
    String scenario = FileWorkloads.write(ninelives, "InPlace", IN_PLACE, "");
    JsonNode whole = ninelives.run("run", "--json", scenario).expect(1).result();

    ninelives.run("run", "--shard", "1/2", "--out", "a", scenario);
    ninelives.run("run", "--shard", "2/2", "--out", "b", scenario);
    ninelives.run("run", "--shard", "2/2", "--out", "b", "--resume", scenario);
    JsonNode merged = ninelives.run("merge", "--json", "--out", "m", "a", "b").expect(1).result();

    assertThat(merged.get("crashPoints")).isEqualTo(whole.get("crashPoints"));
    assertThat(merged.at("/violations/0/cause")).isEqualTo(whole.at("/violations/0/cause"));
    assertThat(folder.resolve(merged.at("/violations/0/folder").asText()).resolve("f"))
        .isEmptyFile();
  }

  @Test
  void agentWorksInContainers() {
    String image = System.getenv("NINELIVES_TEST_IMAGE");
    Programs.requireThat(image != null, "needs the Docker engine of .ci/docker.sh");
    Ninelives ninelives = new Ninelives(folder);
    String scenario =
        FileWorkloads.write(ninelives, "InPlace", IN_PLACE, "backend: container\nimage: " + image);

    JsonNode result = ninelives.run("run", "--json", scenario).expect(1).result();

    assertThat(result.at("/violations/0/confirmed").asBoolean()).isTrue();
  }

  private static void write(Ninelives ninelives, String name, String run, String keys) {
    FileWorkloads.write(ninelives, name, RUN.formatted(run), keys);
  }
}
