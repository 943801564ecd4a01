package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A change that is no step makes the verdict {@code unknown}, and is named by file and offset. */
@Tag("long")
class UnseenChangesIT {
  private static final String CHILD =
      """
      static void poke(Path file, long offset) throws Exception {
        new ProcessBuilder("sh", "-c", "printf x | dd of=$0 bs=1 seek=$1 conv=notrunc", file.toString(), "" + offset).start().waitFor();
      }
      """;
  private static final String SMALL = "Files.write(f, new byte[16]);";
  private static final String SPARSE =
      "try (var out = new RandomAccessFile(f.toFile(), \"rw\")) { out.setLength(1 << 26); out.write(1); }";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void childProcessIsCaught(String engine) {
    assertCaught(new Ninelives(folder), engine, CHILD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void nativeCodeIsCaught(String engine) throws IOException, InterruptedException {
    Ninelives ninelives = new Ninelives(folder);
    Path source =
        ninelives.write(
            "poke.c",
            """
            #include <fcntl.h>
            #include <jni.h>
            #include <unistd.h>
            JNIEXPORT void JNICALL Java_Native_poke(JNIEnv *env, jclass type, jstring name, jlong offset) {
              int file = open((*env)->GetStringUTFChars(env, name, 0), O_WRONLY);
              pwrite(file, "x", 1, offset);
              close(file);
            }
            """);
    String include = "-I" + Path.of(System.getProperty("java.home"), "include");
    Path library = folder.resolve("poke.so");
    ProcessBuilder gcc =
        new ProcessBuilder(
            Programs.require("gcc").toString(),
            "-shared",
            "-fPIC",
            include,
            include + "/linux",
            "-o",
            library.toString(),
            source.toString());
    assertThat(gcc.inheritIO().start().waitFor()).isZero();
    // One JVM can load a library only once, so each life unpacks its own, as JNA does.
    ninelives.write(
        "Native.java",
        """
        import java.nio.file.*;
        public class Native {
          static void load(Path beside) throws Exception {
            System.load(Files.copy(Path.of("%s"), beside.resolveSibling(java.util.UUID.randomUUID() + ".so")).toString());
          }
          static native void poke(String file, long offset);
        }
        """
            .formatted(library));

    assertCaught(
        ninelives,
        engine,
        "static void poke(Path file, long offset) throws Exception { Native.load(file.getParent()); Native.poke(file.toString(), offset); }");
  }

  private static void assertCaught(Ninelives ninelives, String engine, String poke) {
    write(ninelives, "InRun", poke, SMALL + "poke(f, 5);", "");
    write(
        ninelives,
        "Undone",
        poke,
        SMALL
            + "poke(f, 6); try (var out = new RandomAccessFile(f.toFile(), \"rw\")) { out.write(new byte[16]); }",
        "");
    // Only one recovery makes the change, and it is not the longest.
    write(
        ninelives,
        "InRecovery",
        poke,
        SPARSE + "for (int i = 0; i < 8; i++) { Files.createFile(folder.resolve(\"g\" + i)); }",
        "if (folder.toFile().list().length == 4) { poke(f, 40_000_000); }");

    Ninelives.Ran ran =
        ninelives.run(engine, "--json", "InRun.yaml", "Undone.yaml", "InRecovery.yaml").expect(3);

    assertThat(ran.results())
        .allSatisfy(
            result ->
                assertThat(result.get("verdict").asText())
                    .as(result.toString())
                    .isEqualTo("unknown"));
    assertThat(ran.result("InRun").get("reason").asText()).startsWith("f changed at offset 5 ");
    assertThat(ran.result("Undone").get("reason").asText()).startsWith("f changed at offset 6 ");
    assertThat(ran.result("InRecovery").get("reason").asText())
        .startsWith("f changed at offset 40000000 ");
  }

  private static void write(
      Ninelives ninelives, String name, String poke, String run, String recover) {
    String hook =
        "public void %s(Life life, Path folder) throws Exception { Path f = folder.resolve(\"f\"); %s }\n";
    FileWorkloads.write(
        ninelives,
        name,
        poke + hook.formatted("run", run) + hook.formatted("recover", recover),
        "");
  }
}
