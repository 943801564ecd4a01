package dev.ninelives.harness.internal.jvm;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Settles contradictions between the options of a JVM, by leaving out the weaker option. The JVM's
 * own rule, that the last one wins, is not enough: it refuses to start with two collectors, or with
 * an initial heap above the maximum, and it reads {@code _JAVA_OPTIONS} after its command line.
 *
 * <p>In a child JVM, the scenario's {@code jvm-options} beat our flags, which beat the
 * environment's: a verdict should not depend on the shell. In the command's own JVM our flags are
 * only for speed, and give way to all others.
 */
public final class JvmOptions {
  /** The variables from which every JVM takes options. */
  public static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /** The command mostly waits for its children, so it should start fast and stay small. */
  private static final List<String> COMMAND_TUNING =
      List.of(
          "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xms96m", "-Xmn48m");

  private JvmOptions() {}

  /** Returns those of our flags that the user's leave standing, and then the user's. */
  public static List<String> combine(List<String> ours, List<String> users) {
    List<String> options = without(ours, OptionText.expand(users));
    options.addAll(users);
    return options;
  }

  /**
   * Takes out of a child's environment the options that its command line contradicts. The others
   * stay there, where a password among them is not on show.
   */
  public static void overrule(Map<String, String> environment, List<String> options) {
    List<String> stronger = OptionText.expand(options);
    for (String variable : VARIABLES) {
      List<String> given = optionsIn(environment, variable);
      List<String> kept = without(given, stronger);
      if (kept.isEmpty() && !given.isEmpty()) {
        environment.remove(variable);
      } else if (kept.size() < given.size()) {
        environment.put(variable, OptionText.join(kept));
      }
    }
  }

  /** Returns the options for a JVM that runs the command, in this environment. */
  public static List<String> forCommand(Map<String, String> environment, List<String> users) {
    return forCommand(environment, users, COMMAND_TUNING);
  }

  private static List<String> forCommand(
      Map<String, String> environment, List<String> users, List<String> ours) {
    List<String> stronger = OptionText.expand(users);
    for (String variable : VARIABLES) {
      stronger.addAll(optionsIn(environment, variable));
    }
    return without(ours, stronger);
  }

  /**
   * Prints our flags for the launcher, which passes the user's. The last names the {@link
   * CommandArchive}, if there can be one, and is set apart since it may hold spaces. That this runs
   * also shows that the user's Java starts with them. The marks set the flags apart from what else
   * the JVM prints.
   */
  public static void main(String[] users) {
    List<String> flags = forCommand(System.getenv(), List.of(users));
    String archiveFlag = "";
    // The archive is made without the user's options, and any of them may make it unfit.
    File archive =
        users.length == 0
                && !forCommand(System.getenv(), List.of(), List.of("-XX:SharedArchiveFile="))
                    .isEmpty()
            ? CommandArchive.of(new File(System.getProperty("java.class.path")).getParentFile())
            : null;
    if (archive != null && CommandArchive.isWhole(archive)) {
      archive.setLastModified(System.currentTimeMillis());
      flags.addAll(CommandArchive.FLAGS);
      archiveFlag = "-XX:SharedArchiveFile=".concat(archive.getPath());
    } else if (archive != null) {
      archiveFlag = "-Dninelives.missingArchive=".concat(archive.getPath());
    }
    System.out.println(
        String.join("", "<flags>", String.join(" ", flags), "<archive>", archiveFlag, "</flags>"));
  }

  private static List<String> optionsIn(Map<String, String> environment, String variable) {
    return OptionText.expand(OptionText.split(environment.getOrDefault(variable, "")));
  }

  /** Loops and not streams, here and below: every command waits for {@link #main}. */
  private static List<String> without(List<String> weaker, List<String> stronger) {
    List<String> kept = new ArrayList<>();
    for (String option : weaker) {
      boolean stands = true;
      for (String other : stronger) {
        stands &= !JvmOption.of(other).overrules(JvmOption.of(option));
      }
      if (stands) {
        kept.add(option);
      }
    }
    return kept;
  }
}
