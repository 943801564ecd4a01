package dev.ninelives.harness.internal.maven;

import dev.ninelives.harness.internal.base.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One item of the key {@code dependencies}. No part of it holds a character that XML escapes. */
public sealed interface Dependency {
  /** Returns the text that {@link #parse} reads as this item. */
  String text();

  /** A library, which comes with all that it needs at run time. Its classifier may be empty. */
  record Library(String group, String artifact, String type, String classifier, String version)
      implements Dependency {
    private static final Pattern NAME = Pattern.compile("\\w[\\w.-]*");
    private static final Pattern VERSION =
        Pattern.compile("\\w[\\w.+-]*|[\\[(][\\w.+\\-,()\\[\\] ]+[\\])]");
    private static final Pattern NO_VERSION =
        Pattern.compile("|\\$\\{.*|jar|pom|test-jar|\\+|\\*|latest");

    @Override
    public String text() {
      String kind =
          classifier.isEmpty()
              ? (type.equals("jar") ? "" : type + ":")
              : type + ":" + classifier + ":";
      return group + ":" + artifact + ":" + kind + version;
    }

    /** Says whether the same version can stand for other jars tomorrow. */
    boolean canChange() {
      return version.matches(".*SNAPSHOT|LATEST|RELEASE|[\\[(].*");
    }

    private static Library parse(String text) {
      // Gradle ends with @TYPE, and 'mvn dependency:list' with the scope.
      String[] typed = text.replaceFirst(":(compile|runtime|provided|test)$", "").split("@", 2);
      List<String> parts = List.of(typed[0].split("\\s*:\\s*", -1));
      if (parts.size() < 2 || parts.size() > 5) {
        throw malformed(text);
      }
      String type = typed.length > 1 ? typed[1] : "jar";
      String classifier = "";
      String version = parts.size() == 2 ? "" : parts.get(parts.size() - 1);
      if (parts.size() == 4 && parts.get(2).matches("[\\d\\[(].*")) {
        version = parts.get(2);
        classifier = parts.get(3);
      } else if (parts.size() >= 4) {
        type = parts.get(2);
        classifier = parts.size() == 5 ? parts.get(3) : "";
      }
      if (!List.of(parts.get(0), parts.get(1), type).stream().allMatch(NAME.asMatchPredicate())
          || !(classifier.isEmpty() || NAME.matcher(classifier).matches())) {
        throw malformed(text);
      }
      if (NO_VERSION.matcher(version).matches()) {
        throw new BadInputException(
            "the dependency '%s' has no version, and no BOM or property of your build applies here: write %s:%s:VERSION"
                .formatted(text, parts.get(0), parts.get(1)));
      }
      if (!VERSION.matcher(version).matches()) {
        throw malformed(text);
      }
      return new Library(parts.get(0), parts.get(1), type, classifier, version);
    }

    private static BadInputException malformed(String text) {
      return new BadInputException(
          "a dependency is GROUP:ARTIFACT[:TYPE[:CLASSIFIER]]:VERSION, such as"
              + " com.squareup:tape:1.2.3, or 'exclude GROUP:ARTIFACT', not '"
              + text
              + "'");
    }
  }

  /** What no library may bring along. Either part may be {@code *}. */
  record Exclusion(String group, String artifact) implements Dependency {
    private static final Pattern FORM =
        Pattern.compile("(?i)exclude\\s+(\\w[\\w.-]*|\\*):(\\w[\\w.-]*|\\*)");

    @Override
    public String text() {
      return "exclude " + group + ":" + artifact;
    }
  }

  /** Reads coordinates in Maven's or Gradle's order, or {@code exclude GROUP:ARTIFACT}. */
  static Dependency parse(String text) {
    Matcher exclusion = Exclusion.FORM.matcher(text);
    return exclusion.matches()
        ? new Exclusion(exclusion.group(1), exclusion.group(2))
        : Library.parse(text);
  }
}
