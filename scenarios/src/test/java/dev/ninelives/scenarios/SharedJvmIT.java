package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What outlives a life in its JVM must not hide a failure. Each workload rewrites a file in place,
 * so a kill can leave it empty, and each has a way not to notice.
 */
@Tag("long")
class SharedJvmIT {
  private static final String LIBRARY =
      """
      package library;
      import java.nio.file.*;
      import java.util.*;
      public class Store {
        static final Map<Path, String> BY_PATH = new HashMap<>();
        static String cache;
        public static void save(Path folder, String text) throws Exception { Files.writeString(folder.resolve("f"), text); }
        public static String load(Path folder) throws Exception { return Files.readString(folder.resolve("f")); }
        public static String cached(Path folder) throws Exception { return cache = cache == null ? load(folder) : cache; }
        public static String orLastGood(Path folder) throws Exception {
          String text = load(folder);
          return cache = text.isEmpty() && cache != null ? cache : text;
        }
        public static void remember(Path folder) { BY_PATH.put(folder, "default"); }
        public static String byPath(Path folder) throws Exception { return BY_PATH.containsKey(folder) ? BY_PATH.get(folder) : load(folder); }
        public static String orProperty(Path folder) throws Exception {
          String text = load(folder);
          if (!text.isEmpty()) { System.setProperty("last", text); }
          return System.getProperty("last", "");
        }
        %s
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void stateOfALargeLibraryIsNoticedAndIsolated(String engine) {
    Ninelives ninelives = withLibrary(true);
    inPlace(ninelives, "Cache", "", "library.Store.cached(folder)");
    inPlace(ninelives, "ByPath", "library.Store.remember(folder);", "library.Store.byPath(folder)");
    inPlace(ninelives, "LastGood", "", "library.Store.orLastGood(folder)");

    // Lives that start together may each load the library, and then there is nothing to notice.
    Ninelives.Ran ran =
        ninelives
            .run(engine, "--json", "--set", "lanes=2", "Cache.yaml", "ByPath.yaml", "LastGood.yaml")
            .expect(0);

    assertThat(ran.results()).hasSize(3);
    assertThat(ran.result("Cache").get("notes").toString()).contains("loads the libraries afresh");
    assertThat(ran.result("LastGood").get("notes").toString())
        .contains("loads the libraries afresh");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void propertiesAndTheWorkloadsOwnStateAreNeverShared(String engine) {
    Ninelives ninelives = withLibrary(true);
    inPlace(ninelives, "Property", "", "library.Store.orProperty(folder)");
    FileWorkloads.write(
        ninelives,
        "Singleton",
        rewrites("", "last = library.Store.load(folder).isEmpty() ? last : \"good\"")
            + "static String last = \"\";",
        "classpath: [store.jar]\nexpect: audit");

    Ninelives.Ran ran =
        ninelives.run(engine, "--json", "Property.yaml", "Singleton.yaml").expect(0);

    assertThat(ran.results()).hasSize(2).allSatisfy(SharedJvmIT::assertNotIsolated);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void largeJarOfWhichLittleIsLoadedIsNeverShared(String engine) {
    Ninelives ninelives = withLibrary(false);
    inPlace(ninelives, "LastGood", "", "library.Store.orLastGood(folder)");

    assertNotIsolated(ninelives.run(engine, "--json", "LastGood.yaml").expect(0).result());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void locksThreadsAndBuffersEndWithTheirLife(String engine) {
    Ninelives ninelives = new Ninelives(folder);
    FileWorkloads.write(
        ninelives,
        "Locks",
        """
        static FileLock held;
        public void run(Life life, Path folder) throws Exception { audit(life, folder); }
        public void recover(Life life, Path folder) throws Exception { audit(life, folder); }
        public void audit(Life life, Path folder) throws Exception {
          held = new RandomAccessFile(folder.resolve("lock").toFile(), "rw").getChannel().tryLock();
          assert held != null;
        }
        """,
        "");
    FileWorkloads.write(
        ninelives,
        "Leftovers",
        """
        public void run(Life life, Path folder) throws Exception {
          Writer out = new FileWriter(folder.resolve("f").toFile());
          out.write("only in a buffer");
          Thread flusher = new Thread(() -> {
            try { Thread.sleep(1000); out.flush(); } catch (Exception e) { throw new IllegalStateException(e); }
          });
          flusher.setDaemon(true);
          flusher.start();
          life.acknowledge("written");
        }
        public void audit(Life life, Path folder) throws Exception {
          Thread.sleep(5000);
          assert life.acknowledged().isEmpty() || Files.size(folder.resolve("f")) > 0;
        }
        """,
        "expect: audit");

    Ninelives.Ran ran = ninelives.run(engine, "--json", "Locks.yaml", "Leftovers.yaml").expect(0);

    assertThat(ran.results()).hasSize(2).allSatisfy(SharedJvmIT::assertNotIsolated);
  }

  @Test
  void threadOfTheJdksPoolWorksForWhicheverLifeHasTheTurn() {
    Ninelives ninelives = new Ninelives(folder);
    String scenario =
        FileWorkloads.write(
            ninelives,
            "Pool",
            """
            public void run(Life life, Path folder) throws Exception {
              try (var out = java.nio.channels.AsynchronousFileChannel.open(Files.createFile(folder.resolve("f")), StandardOpenOption.WRITE)) {
                for (int i = 0; i < 100; i++) { out.write(java.nio.ByteBuffer.allocate(1), i).get(); }
              }
            }
            """,
            "");

    JsonNode result = ninelives.run("run", "--json", scenario).expect(0).result();

    assertThat(result.get("crashPoints").asInt()).isGreaterThan(100);
    assertNotIsolated(result);
  }

  /** Interned text is one object for all lives, and the kill comes while its monitor is held. */
  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void monitorThatOutlivesItsLifeIsNoHang(String engine) {
    Ninelives ninelives = new Ninelives(folder);
    FileWorkloads.write(
        ninelives,
        "Monitor",
        """
        public void run(Life life, Path folder) throws Exception {
          synchronized ("monitor") { Files.writeString(folder.resolve("f"), "new"); }
        }
        public void audit(Life life, Path folder) throws Exception {
          synchronized ("monitor") { assert !Files.exists(folder.resolve("f")) || Files.size(folder.resolve("f")) > 0; }
        }
        """,
        "expect: audit");

    JsonNode result = ninelives.run(engine, "--json", "Monitor.yaml").expect(0).result();

    assertThat(result.get("violations")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void storedPathOfTheFolderLeadsToItsOwnTrial(String engine) {
    Ninelives ninelives = new Ninelives(folder);
    String members =
        """
        static void point(Path folder) throws Exception {
          Files.writeString(folder.resolve("f"), "old");
          Files.move(Files.writeString(folder.resolve("draft"), folder.resolve("f").toString()), folder.resolve("pointer"));
        }
        public void prepare(Path folder) throws Exception { %s }
        public void run(Life life, Path folder) throws Exception { %s Files.writeString(folder.resolve("f"), "new"); }
        public void audit(Life life, Path folder) throws Exception {
          Path file = Files.exists(folder.resolve("pointer")) ? Path.of(Files.readString(folder.resolve("pointer"))) : null;
          assert file == null || !Files.exists(file) || Files.size(file) > 0;
        }
        """;
    FileWorkloads.write(
        ninelives, "Prepared", members.formatted("point(folder);", ""), "expect: audit");
    FileWorkloads.write(
        ninelives, "Written", members.formatted("", "point(folder);"), "expect: audit");
    FileWorkloads.write(
        ninelives,
        "Linked",
        """
        public void prepare(Path folder) throws Exception {
          Files.createSymbolicLink(folder.resolve("link"), Files.writeString(folder.resolve("f"), "old"));
        }
        public void run(Life life, Path folder) throws Exception { Files.writeString(folder.resolve("f"), "new"); }
        public void audit(Life life, Path folder) { File link = folder.resolve("link").toFile(); assert !link.exists() || link.length() > 0; }
        """,
        "expect: audit");

    Ninelives.Ran ran =
        ninelives.run(engine, "--json", "Prepared.yaml", "Written.yaml", "Linked.yaml").expect(0);

    assertThat(ran.result("Linked").get("notes").toString()).contains("on one path");
    assertThat(ran.result("Prepared").get("notes").toString()).contains("on one path");
  }

  private static void assertNotIsolated(JsonNode result) {
    assertThat(result.get("notes").toString()).as(result.toString()).doesNotContain("each life");
  }

  private static void inPlace(Ninelives ninelives, String name, String recover, String load) {
    FileWorkloads.write(
        ninelives, name, rewrites(recover, load), "classpath: [store.jar]\nexpect: audit");
  }

  private static String rewrites(String recover, String load) {
    return """
        public void prepare(Path folder) throws Exception { library.Store.save(folder, "old"); }
        public void run(Life life, Path folder) throws Exception {
          library.Store.save(folder, "new");
          Files.write(folder.resolve("other"), new byte[20_000]);
        }
        public void recover(Life life, Path folder) throws Exception { %s }
        public void audit(Life life, Path folder) throws Exception { assert !(%s).isEmpty(); }
        """
        .formatted(recover, load);
  }

  /** Builds a jar of 180 KB, with the bulk in the class that is used or in one that is not. */
  private Ninelives withLibrary(boolean bulkIsLoaded) {
    Ninelives ninelives = new Ninelives(folder);
    String bulk =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    "static String bulk%d = \"%s\";".formatted(i, String.valueOf(i).repeat(60_000)))
            .collect(Collectors.joining());
    Path source =
        ninelives.write(
            "sources/library/Store.java", // Beside the workload it would be compiled as part of it.
            LIBRARY.formatted(bulkIsLoaded ? bulk : "static class Unused {" + bulk + "}"));
    String classes = folder.resolve("classes").toString();
    tool("javac", "-d", classes, source.toString());
    tool("jar", "c0f", folder.resolve("store.jar").toString(), "-C", classes, ".");
    return ninelives;
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
