package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.scenario.ScenarioReader;
import dev.ninelives.objects.internal.Nearest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "ninelives",
    description = "Kill your processes at every step, and see whether they still agree.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    exitCodeOnExecutionException = ExitCode.UNKNOWN,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:every scenario ended as its expect says",
      "1:one did not",
      "2:bad input",
      "3:none missed its expect, but one is unknown"
    })
public final class Main {
  private static final Duration LONGEST_WIND_DOWN = Duration.ofSeconds(20);

  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          ExploreCommand.class,
          ValencyCommand.class,
          ListCommand.class,
          InspectCommand.class,
          CheckCommand.class,
          MergeCommand.class,
          CompletionCommand.class,
          HelpCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(status)));
    int code = ExitCode.UNKNOWN;
    try {
      code = commandLine(needed(arguments)).execute(arguments);
    } catch (RuntimeException | Error e) {
      System.err.println("ninelives: a fault in ninelives itself: " + e);
    } finally {
      status.complete(code);
    }
    System.exit(code);
  }

  /** Returns the command, for a caller that gives it streams of its own. */
  public static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  /** Reading the options of all commands takes picocli a twentieth of a second. */
  private static List<Class<?>> needed(String[] arguments) {
    return switch (arguments.length == 0 ? "" : arguments[0]) {
      case "run" -> List.of(RunCommand.class);
      case "explore" -> List.of(ExploreCommand.class);
      case "check" -> List.of(CheckCommand.class);
      default -> COMMANDS;
    };
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    CommandLine root = new CommandLine(new Main());
    commands.forEach(root::addSubcommand);
    HelpCommand.breakLinesAtSpaces(root);
    return root.setErr(WrappingWriter.around(root.getErr(), WrappingWriter.errorColumns()))
        .setExecutionStrategy(Main::execute)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(
            (error, arguments) -> {
              CommandLine command = error.getCommandLine();
              if (arguments.length == 0) {
                command.usage(command.getErr());
                return ExitCode.BAD_INPUT;
              }
              command.getErr().println("ninelives: " + Text.printableLines(describe(error)));
              command
                  .getErr()
                  .println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
              return ExitCode.BAD_INPUT;
            })
        .setExecutionExceptionHandler(
            (error, command, parsed) -> {
              if (error instanceof BadInputException || error instanceof InconclusiveException) {
                command.getErr().println(Text.printableLines(String.valueOf(error.getMessage())));
              } else {
                command.getErr().print("ninelives: a fault in ninelives itself: ");
                error.printStackTrace(command.getErr());
              }
              return error instanceof BadInputException ? ExitCode.BAD_INPUT : ExitCode.UNKNOWN;
            });
  }

  /** JSON and shell scripts keep their lines, also on a terminal. */
  private static int execute(CommandLine.ParseResult parsed) {
    CommandLine.ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (!chosen.hasMatchedOption("--json")
        && !(chosen.commandSpec().userObject() instanceof CompletionCommand)) {
      CommandLine root = parsed.commandSpec().commandLine();
      root.setOut(WrappingWriter.around(root.getOut(), WrappingWriter.outputColumns()));
    }
    int code = new CommandLine.RunLast().execute(parsed);
    Object command = chosen.commandSpec().userObject();
    if ((command instanceof RunCommand || command instanceof ExploreCommand)
        && code < ExitCode.BAD_INPUT
        && !chosen.isUsageHelpRequested()
        && !chosen.isVersionHelpRequested()) {
      CommandWarmUp.makeArchiveIfMissing(parsed.commandSpec().commandLine().getErr());
    }
    return code;
  }

  private static String describe(CommandLine.ParameterException error) {
    if (error instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      CommandLine command = error.getCommandLine();
      String key = word.replaceFirst("^--([^=]*).*", "$1");
      if (word.startsWith("--")
          && ScenarioReader.KEYS.contains(key)
          && command.getCommandSpec().findOption("--set") != null) {
        return "unknown flag '" + word + "'; for a scenario's key, write --set " + key + "=VALUE";
      } else if (word.startsWith("-")) {
        List<String> flags =
            command.getCommandSpec().options().stream()
                .map(option -> option.longestName())
                .toList();
        return "unknown flag '" + word + "'" + Nearest.hint(word, flags);
      } else if (command.getParent() == null) {
        return "unknown command '"
            + word
            + "'"
            + Nearest.hint(word, command.getSubcommands().keySet());
      }
    }
    return String.valueOf(error.getMessage());
  }

  /** After Ctrl-C or SIGTERM, gives the work time to save what it has and to clear up. */
  private static void windDown(CompletableFuture<Integer> status) {
    if (!status.isDone()) {
      Interruption.request();
      int code =
          status
              .completeOnTimeout(ExitCode.UNKNOWN, LONGEST_WIND_DOWN.toSeconds(), TimeUnit.SECONDS)
              .join();
      Runtime.getRuntime().halt(code);
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"ninelives " + (version == null ? "(not packaged)" : version)};
    }
  }
}
