package dev.ninelives.harness.internal.explore.instrument;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parts of the JDK whose results do not follow from their arguments. A package that is not
 * listed here is forbidden as a whole.
 */
final class Forbidden {
  private static final String CLOCK = "reads a clock";
  private static final String RANDOM = "draws random numbers";
  private static final String THREADS = "uses threads";
  private static final String IO = "does I/O";
  private static final String OUTSIDE = "reaches outside its own objects";

  private static final Set<String> HARMLESS_IN_SYSTEM =
      Set.of("arraycopy", "lineSeparator", "getProperty", "getenv", "getLogger", "gc");
  private static final Set<String> HARMLESS_IN_RUNTIME =
      Set.of("getRuntime", "availableProcessors", "version", "gc");
  private static final Set<String> HARMLESS_IN_THREAD =
      Set.of(
          "currentThread",
          "onSpinWait",
          "yield",
          "sleep",
          "interrupted",
          "isInterrupted",
          "getContextClassLoader");

  private Forbidden() {}

  static boolean isJdk(String owner) {
    return owner.startsWith("java/")
        || owner.startsWith("javax/")
        || owner.startsWith("jdk/")
        || owner.startsWith("sun/")
        || owner.startsWith("com/sun/");
  }

  /** Returns words such as {@code reads a clock with System.nanoTime()}, or null if all is well. */
  static @Nullable String refusal(String owner, String method, String descriptor) {
    if (!isJdk(owner)) {
      return null;
    }
    int slash = owner.lastIndexOf('/');
    String type = owner.substring(slash + 1);
    String kind = kind(owner.substring(0, slash), type, method, descriptor);
    if (kind == null) {
      return null;
    }
    return kind + " with " + (method.equals("<init>") ? "new " + type : type + "." + method) + "()";
  }

  private static @Nullable String kind(String home, String type, String method, String descriptor) {
    if (method.startsWith("parallel")) {
      return THREADS;
    }
    boolean opensFile =
        method.equals("<init>")
            && descriptor.startsWith("(Ljava/lang/String;")
            && (type.startsWith("Print") || type.equals("Formatter"));
    if (opensFile) {
      return IO;
    }
    return switch (home) {
      case "java/lang" -> inLang(type, method);
      case "java/util" -> inUtil(type, method, descriptor);
      case "java/util/concurrent" -> inConcurrent(type, method);
      case "java/util/random" ->
          when(
              type.endsWith("Factory") || method.equals("of") || method.equals("getDefault"),
              RANDOM);
      case "java/time", "java/time/chrono" ->
          when(
              method.equals("now")
                  || method.equals("dateNow")
                  || type.equals("Clock")
                  || type.equals("InstantSource"),
              CLOCK);
      case "java/io" ->
          when(type.contains("File") || type.startsWith("Piped") || type.equals("Console"), IO);
      case "java/nio" -> when(method.equals("allocateDirect"), OUTSIDE);
      case "java/util/zip" -> when(type.equals("ZipFile"), IO);
      case "java/security" -> when(!type.equals("MessageDigest"), RANDOM);
      case "java/lang/invoke" -> when(method.startsWith("define"), OUTSIDE);
      case "sun/misc", "jdk/internal/misc" ->
          when(!type.equals("Unsafe") || method.endsWith("llocateMemory"), OUTSIDE);
      case "java/lang/annotation",
          "java/lang/constant",
          "java/lang/reflect",
          "java/lang/runtime",
          "java/math",
          "java/nio/charset",
          "java/text",
          "java/time/format",
          "java/time/temporal",
          "java/util/concurrent/atomic",
          "java/util/concurrent/locks",
          "java/util/function",
          "java/util/logging",
          "java/util/regex",
          "java/util/stream" ->
          null;
      default -> home.startsWith("java/nio/") || home.startsWith("java/net") ? IO : OUTSIDE;
    };
  }

  private static @Nullable String inLang(String type, String method) {
    return switch (type) {
      case "System" ->
          switch (method) {
            case "nanoTime", "currentTimeMillis" -> CLOCK;
            case "identityHashCode" -> RANDOM;
            default -> when(!HARMLESS_IN_SYSTEM.contains(method), OUTSIDE);
          };
      case "Runtime" -> when(!HARMLESS_IN_RUNTIME.contains(method), OUTSIDE);
      case "Thread", "ThreadGroup" -> when(!HARMLESS_IN_THREAD.contains(method), THREADS);
      case "Math", "StrictMath" -> when(method.equals("random"), RANDOM);
      case "Object" -> when(method.equals("wait") || method.startsWith("notify"), THREADS);
      case "Class", "Module" -> when(method.startsWith("getResource"), IO);
      case "ClassLoader" -> when(!method.equals("loadClass"), OUTSIDE);
      default -> when(type.startsWith("Process") || type.startsWith("StackWalker"), OUTSIDE);
    };
  }

  private static @Nullable String inUtil(String type, String method, String descriptor) {
    boolean bare = method.equals("<init>") && descriptor.equals("()V");
    return switch (type) {
      case "Random", "SplittableRandom" -> when(bare, RANDOM);
      case "UUID" -> when(method.equals("randomUUID"), RANDOM);
      case "Collections" ->
          when(method.equals("shuffle") && descriptor.equals("(Ljava/util/List;)V"), RANDOM);
      case "Date" -> when(bare, CLOCK);
      case "Calendar", "GregorianCalendar" -> CLOCK;
      case "Timer" -> THREADS;
      case "WeakHashMap" -> OUTSIDE;
      case "Locale", "TimeZone" -> when(method.equals("setDefault"), OUTSIDE);
      default -> null;
    };
  }

  private static @Nullable String inConcurrent(String type, String method) {
    if (type.equals("ThreadLocalRandom")) {
      return RANDOM;
    }
    return when(
        type.contains("Executor")
            || type.startsWith("ForkJoin")
            || type.startsWith("Recursive")
            || type.startsWith("Complet")
            || type.equals("SubmissionPublisher")
            || method.startsWith("timed"),
        THREADS);
  }

  private static @Nullable String when(boolean condition, String kind) {
    return condition ? kind : null;
  }
}
