package dev.ninelives.harness.internal.jvm;

import java.util.List;
import java.util.Locale;

/**
 * One option of a JVM, with the setting that it is for. {@code -Xmx1g} and {@code
 * -XX:MaxRAMPercentage=50} are for one setting, as are all options that pick a collector.
 *
 * @param text the option as it was written
 * @param setting empty if the option may be repeated, as {@code --add-opens} may
 * @param bytes the size that it gives, or 0
 */
record JvmOption(String text, String setting, long bytes) {
  private static final String COLLECTOR = "collector";
  private static final String YOUNG = "young generation";
  private static final String INITIAL = "initial heap";
  private static final String MAXIMUM = "maximum heap";
  private static final String SHARING = "class-data sharing";

  /** Each must fit into the next. */
  private static final List<String> SIZES = List.of(YOUNG, INITIAL, MAXIMUM);

  private static final List<String> WITH_SIZE = List.of("-Xmn", "-Xms", "-Xmx", "-Xss");

  static JvmOption of(String text) {
    for (String prefix : WITH_SIZE) {
      if (text.startsWith(prefix)) {
        return new JvmOption(text, setting(prefix), bytes(text.substring(prefix.length())));
      }
    }
    int equals = text.indexOf('=');
    String name = equals < 0 ? text : text.substring(0, equals);
    if (name.startsWith("-XX:-")) {
      // Switching off a collector picks none, so it contradicts only that collector.
      return new JvmOption(text, name.substring("-XX:-".length()), 0);
    }
    long bytes = name.endsWith("Size") ? bytes(text.substring(equals + 1)) : 0;
    return new JvmOption(text, setting(name), bytes);
  }

  /** Says whether a JVM that has this option must not have the weaker one too. */
  boolean overrules(JvmOption weaker) {
    if (setting.isEmpty() || setting.startsWith("Unlock") || text.equals(weaker.text)) {
      return false; // Options after an Unlock need it, whatever comes later.
    }
    int rank = SIZES.indexOf(setting);
    int weakerRank = SIZES.indexOf(weaker.setting);
    if (rank >= 0 && weakerRank >= 0 && rank != weakerRank) {
      return rank < weakerRank ? overflows(weaker) : weaker.overflows(this);
    }
    return setting.equals(weaker.setting)
        || switchOf(text).equals(switchOf(weaker.text))
        || (setting.equals(COLLECTOR) && weaker.setting.equals(YOUNG));
  }

  /** A heap may start at its maximum, but its young generation must leave room for the old. */
  private boolean overflows(JvmOption whole) {
    return whole.bytes > 0 && (setting.equals(YOUNG) ? bytes >= whole.bytes : bytes > whole.bytes);
  }

  /** Returns the same for {@code -XX:+Name} and {@code -XX:-Name}. */
  private static String switchOf(String text) {
    return text.replace("-XX:-", "-XX:+");
  }

  private static String setting(String name) {
    String flag = name.startsWith("-XX:") ? name.substring(name.startsWith("-XX:+") ? 5 : 4) : name;
    return switch (flag) {
      case "UseSerialGC", "UseParallelGC", "UseG1GC", "UseZGC", "UseShenandoahGC" -> COLLECTOR;
      case "UseEpsilonGC", "AggressiveHeap" -> COLLECTOR;
      case "-Xmn", "NewSize", "MaxNewSize", "NewRatio" -> YOUNG;
      case "-Xms", "InitialHeapSize", "MinHeapSize", "InitialRAMPercentage" -> INITIAL;
      case "-Xmx", "MaxHeapSize", "MaxRAMPercentage", "MaxRAMFraction" -> MAXIMUM;
      case "-Xss", "ThreadStackSize" -> "stack";
      case "-Xshare:auto", "-Xshare:on", "-Xshare:off", "-Xshare:dump" -> SHARING;
      case "SharedArchiveFile", "ArchiveClassesAtExit", "AutoCreateSharedArchive" -> SHARING;
      case "AOTCache", "AOTCacheOutput", "AOTConfiguration", "AOTMode" -> SHARING;
      case "--sun-misc-unsafe-memory-access", "--illegal-native-access" -> flag;
      case "CompileCommand", "StartFlightRecording", "OnError", "OnOutOfMemoryError" -> "";
      default -> name.startsWith("-XX:") || name.startsWith("-D") ? flag : "";
    };
  }

  /** Returns 0 for what is no size. The JVM will say what is wrong with it. */
  private static long bytes(String size) {
    String lower = size.toLowerCase(Locale.ROOT);
    int unit = lower.isEmpty() ? 0 : "kmgt".indexOf(lower.charAt(lower.length() - 1)) + 1;
    try {
      return Long.decode(lower.substring(0, lower.length() - Math.min(unit, 1))) << (10 * unit);
    } catch (NumberFormatException e) {
      return 0;
    }
  }
}
