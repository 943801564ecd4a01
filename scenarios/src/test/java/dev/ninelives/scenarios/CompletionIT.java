package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Presses Tab in real shells on a real terminal. */
@Tag("long")
class CompletionIT {
  /** What is typed, and the arguments that the command then gets. */
  private static final String[][] LINES = {
    {"exp\t", "[explore]"},
    {"--vers\t", "[--version]"},
    {"explore --kee\t", "[explore][--keep-going]"},
    {"list --kee\t", "[list][--kee]"},
    {"run my\tfir\t", "[run][my suite/first one.yaml]"},
    {"run --json list my\tod\t", "[run][--json][list][my suite/odd$HOME*.yaml]"},
    {"run --out res\tx", "[run][--out][results/x]"},
    {"run --out=res\tx", "[run][--out=results/x]"},
    {"run --backend con\t", "[run][--backend][container]"},
    {"run --backend=l\t", "[run][--backend=local]"},
    {"run --set crashes.bu\t3", "[run][--set][crashes.budget=3]"},
    {"run --set protocol=Mi\t", "[run][--set][protocol=Mine.java]"},
    {"check --model cas\t", "[check][--model][cas-register]"},
    {"check --model Mi\t", "[check][--model][Mine.java]"},
    {"help val\t", "[help][valency]"},
    {"completion z\t", "[completion][zsh]"}
  };

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "bash, --norc, source completions/_ninelives",
    "zsh, -f, source completions/_ninelives",
    "zsh, -f, fpath=($PWD/completions $fpath); autoload -Uz compinit; compinit -u"
  })
  void tabCompletesCommandsFlagsValuesAndPaths(String shell, String flag, String load)
      throws Exception {
    String command = Programs.require(shell) + " " + flag + " -i";
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write("completions/_ninelives", ninelives.run("completion", shell).expect(0).out());
    for (String file :
        List.of("my suite/first one.yaml", "my suite/odd$HOME*.yaml", "results/a", "Mine.java")) {
      ninelives.write(file, "");
    }
    ProcessBuilder terminal =
        new ProcessBuilder(Programs.require("script").toString(), "-qfc", command, "/dev/null")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("screen").toFile());
    terminal.environment().putAll(Map.of("HOME", folder.toString(), "TERM", "xterm"));
    Process process = terminal.start();
    try (Writer keyboard = process.outputWriter()) {
      // This stand-in writes down the arguments that the shell gives it.
      keyboard.write("ninelives() { echo \"$(printf '[%s]' \"$@\")\" >>typed; }; " + load + "\n");
      for (int i = 0; i < LINES.length; i++) {
        int lines = i + 1;
        keyboard.append("ninelives " + LINES[i][0] + "\n").flush();
        Ninelives.await(
            "the shell",
            () -> !process.isAlive() || ninelives.read("typed").split("\n", -1).length > lines);
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    assertThat(ninelives.read("typed").lines())
        .containsExactlyElementsOf(Stream.of(LINES).map(line -> line[1]).toList());
  }

  @Test
  void anotherShellIsRefused() {
    assertThat(new Ninelives(folder).run("completion", "fish").expect(2).err())
        .contains("bash and zsh", "'fish'");
  }
}
