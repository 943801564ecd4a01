package dev.ninelives.harness.internal.jvm;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** JVM options as they are written in a variable of the environment, or in a file. */
final class OptionText {
  private static final String OPTIONS_FILE = "-XX:VMOptionsFile=";
  private static final String FLAGS_FILE = "-XX:Flags=";

  private OptionText() {}

  /** Splits the text of a variable at white space outside quotes, and drops the quotes. */
  static List<String> split(String text) {
    return split(text, false);
  }

  /** The reverse of {@link #split}. */
  static String join(List<String> options) {
    List<String> words = new ArrayList<>();
    for (String option : options) {
      words.add(option.matches("[^\\s'\"]+") ? option : "'" + option.replace("'", "'\"'\"'") + "'");
    }
    return String.join(" ", words);
  }

  /** Puts the options of each file in the place of the option that names the file. */
  static List<String> expand(List<String> options) {
    List<String> expanded = new ArrayList<>();
    for (String option : options) {
      try {
        if (option.startsWith("@")) {
          expanded.addAll(split(read(option.substring(1)), true));
        } else if (option.startsWith(OPTIONS_FILE)) {
          expanded.addAll(split(read(option.substring(OPTIONS_FILE.length())), false));
        } else if (option.startsWith(FLAGS_FILE)) {
          for (String flag : split(read(option.substring(FLAGS_FILE.length())), true)) {
            expanded.add("-XX:" + flag);
          }
        } else {
          expanded.add(option);
        }
      } catch (IOException e) {
        expanded.add(option); // The JVM will say what is wrong with it.
      }
    }
    return expanded;
  }

  /** Argument files also have comments, and backslashes within quotes. */
  private static List<String> split(String text, boolean argumentFile) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char quote = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ' ';
      if (quote != 0 && c == quote) {
        quote = 0;
      } else if (quote != 0) {
        boolean escape = argumentFile && c == '\\' && i + 1 < text.length();
        word.append(escape ? text.charAt(++i) : c);
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if (argumentFile && c == '#') {
        int end = text.indexOf('\n', i);
        i = (end < 0 ? text.length() : end) - 1;
      } else if (!Character.isWhitespace(c)) {
        word.append(c);
      } else if (word.length() > 0) {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    return words;
  }

  private static String read(String file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), Charset.defaultCharset());
    }
  }
}
