package dev.ninelives.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpCommandTest {
  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpOfACommandFitsEightyColumnsWithEveryWordWhole(String command) {
    String help = printed(0, "help", command);

    assertThat(help).startsWith("Usage: ninelives " + command);
    assertThat(help).isEqualTo(printed(0, command, "--help"));
    assertThat(help.lines()).allMatch(line -> line.length() <= 80);
    for (var option : Main.commandLine().getSubcommands().get(command).getCommandSpec().options()) {
      if (!option.hidden()) {
        assertThat(help.split("\\s+"))
            .containsSequence(List.of(String.join(" ", option.description()).split("\\s+")));
      }
    }
  }

  @Test
  void helpAloneListsTheCommandsAndAMistypedOneIsNamed() {
    assertThat(printed(0, "help")).isEqualTo(printed(0, "--help"));
    assertThat(printed(2, "help", "rnu")).contains("unknown command 'rnu'", "run");
  }

  private static String printed(int code, String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    assertThat(Main.commandLine().setOut(writer).setErr(writer).execute(arguments)).isEqualTo(code);
    return text.toString();
  }
}
