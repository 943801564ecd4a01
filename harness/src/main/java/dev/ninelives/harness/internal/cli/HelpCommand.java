package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.Wrapping;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ninelives help}, and the layout of all help. */
@Command(name = "help", description = "Shows the commands, or the flags of one.")
final class HelpCommand implements Callable<Integer> {
  private static final int WIDER_THAN_ANY_TEXT = 1_000;
  private static final List<String> PROSE =
      List.of(
          UsageMessageSpec.SECTION_KEY_DESCRIPTION,
          UsageMessageSpec.SECTION_KEY_PARAMETER_LIST,
          UsageMessageSpec.SECTION_KEY_OPTION_LIST,
          UsageMessageSpec.SECTION_KEY_COMMAND_LIST);

  @Spec private @Nullable CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "Such as run.")
  private @Nullable String name;

  @Override
  public Integer call() {
    CommandLine root = requireNonNull(spec).root().commandLine();
    CommandLine command = name == null ? root : root.getSubcommands().get(name);
    if (command == null) {
      throw new CommandLine.UnmatchedArgumentException(root, List.of(requireNonNull(name)));
    }
    command.usage(root.getOut());
    return ExitCode.AS_EXPECTED;
  }

  /** Picocli would also break a line after a dot, as in the middle of {@code crashes.budget}. */
  static void breakLinesAtSpaces(CommandLine command) {
    for (String key : PROSE) {
      command.getHelpSectionMap().computeIfPresent(key, (same, section) -> wrapped(section));
    }
    command.getSubcommands().values().forEach(HelpCommand::breakLinesAtSpaces);
  }

  private static IHelpSectionRenderer wrapped(IHelpSectionRenderer section) {
    return help -> {
      UsageMessageSpec usage = help.commandSpec().usageMessage();
      int columns = usage.width();
      usage.width(WIDER_THAN_ANY_TEXT);
      String text = section.render(help);
      usage.width(columns);
      return text.lines()
          .flatMap(line -> Wrapping.hanging(line, columns).stream())
          .map(line -> line + "\n")
          .collect(Collectors.joining());
    };
  }
}
