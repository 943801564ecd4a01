package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.scenario.ScenarioReader;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code ninelives completion}. The script leaves paths to the shell itself. Picocli's own would
 * pass file names through {@code compgen -W}, which expands them.
 */
@Command(
    name = "completion",
    description = "Prints a script for bash or zsh. Load it with: eval \"$(ninelives completion)\"")
final class CompletionCommand implements Callable<Integer> {
  private static final String SCRIPT =
      """
      #compdef ninelives
      # Completion for bash and zsh. Load it with: eval "$(ninelives completion)"

      # Takes the command, the word before and the word at hand. Prints nothing where a path goes.
      _ninelives_words() {
        case "$1 $2 $3" in
      CASES  esac
      }

      if [ -n "${ZSH_VERSION-}" ]; then
        _ninelives() {
          local command= before=${words[CURRENT-1]} found
          [ "$CURRENT" -le 2 ] || command=${words[2]}
          if compset -P 1 '--[a-z-]##='; then before=${IPREFIX%=}; fi
          found=$(_ninelives_words "$command" "$before" "$PREFIX")
          case $found in
            '') ;;
            *=) compadd -S '' -- ${=found} && return ;;
            *) compadd -- ${=found} && return ;;
          esac
          compset -P '*[=:]'
          _files
        }
        if [ "${funcstack[1]-}" = _ninelives ]; then
          _ninelives "$@"
        else
          type compdef >/dev/null || { autoload -Uz compinit && compinit; }
          compdef _ninelives ninelives
        fi
      else
        _ninelives() {
          local IFS=$' \\t\\n' command= word=$2 before=$3 found
          [ "$COMP_CWORD" -le 1 ] || command=${COMP_WORDS[1]}
          # Bash splits --flag=value into three words.
          if [ "${COMP_WORDS[COMP_CWORD]}" = = ]; then
            word=
          elif [ "$before" = = ]; then
            before=${COMP_WORDS[COMP_CWORD-2]}
          fi
          found=$(_ninelives_words "$command" "$before" "$word")
          COMPREPLY=($(compgen -W "$found" -- "$word"))
          case ${COMPREPLY[0]-} in *=) compopt -o nospace 2>/dev/null ;; esac
          return 0
        }
        complete -o default -o bashdefault -F _ninelives ninelives
      fi
      """;

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh. One script serves both.")
  private String shell = "bash";

  @Override
  public Integer call() {
    CommandLine command = requireNonNull(spec).commandLine();
    if (!shell.equalsIgnoreCase("bash") && !shell.equalsIgnoreCase("zsh")) {
      throw new CommandLine.ParameterException(
          command, "there is completion for bash and zsh, but not for '" + shell + "'");
    }
    command.getOut().print(SCRIPT.replace("CASES", cases(command.getCommandSpec().root())));
    command.getOut().flush();
    return ExitCode.AS_EXPECTED;
  }

  private static String cases(CommandSpec root) {
    StringBuilder cases = new StringBuilder();
    add("' '*' -'*", flags(root), cases);
    add("' '*", root.subcommands().keySet(), cases);
    root.subcommands()
        .forEach(
            (name, command) -> {
              for (OptionSpec option : command.getCommandSpec().options()) {
                List<String> values = values(option.longestName());
                if (!values.isEmpty()) {
                  add("'" + name + " " + option.longestName() + " '*", values, cases);
                }
              }
              add("'" + name + " '*' -'*", flags(command.getCommandSpec()), cases);
            });
    add("'help '*", root.subcommands().keySet(), cases);
    add("'completion '*", List.of("bash", "zsh"), cases);
    return cases.toString();
  }

  private static void add(String pattern, Collection<String> words, StringBuilder cases) {
    cases.append("    " + pattern + ") echo '" + String.join(" ", words) + "' ;;\n");
  }

  private static List<String> flags(CommandSpec command) {
    return command.options().stream()
        .filter(option -> !option.hidden())
        .flatMap(option -> Arrays.stream(option.names()))
        .toList();
  }

  private static List<String> values(String flag) {
    return switch (flag) {
      case "--backend" -> List.of("local", "container");
      case "--model" -> BuiltInModel.labels();
      case "--property" ->
          List.of(
              Property.STRICT_LINEARIZABILITY.label(), Property.DURABLE_LINEARIZABILITY.label());
      case "--set" ->
          Stream.of(
                  ScenarioReader.KEYS.stream().filter(key -> !key.matches("crashes|limits")),
                  ScenarioReader.CRASH_KEYS.stream().map(key -> "crashes." + key),
                  ScenarioReader.LIMIT_KEYS.stream().map(key -> "limits." + key))
              .flatMap(keys -> keys.map(key -> key + "="))
              .toList();
      default -> List.of();
    };
  }
}
