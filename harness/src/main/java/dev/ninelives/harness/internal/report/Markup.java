package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import java.util.List;

/** HTML or XML in the making. Tags come from constant templates, and all else goes in as text. */
final class Markup {
  private final StringBuilder out = new StringBuilder();

  /** Adds {@code template}, with each {@code {}} replaced by the next value as text. */
  Markup add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      out.append(template, from, hole);
      escape(value.toString());
      from = hole + 2;
    }
    out.append(template, from, template.length());
    return this;
  }

  /** Adds text, with a line break after each line. */
  Markup lines(List<String> lines) {
    for (String line : lines) {
      add("{}\n", line);
    }
    return this;
  }

  /** Adds JSON for a script to read. No string in it can end the element. */
  Markup data(String json) {
    out.append("<script type=\"application/json\">");
    out.append(json.replace("<", "\\u003c")).append("</script>\n");
    return this;
  }

  /** Writes a number with a comma between its thousands. */
  static String grouped(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int i = digits.length() - 3; i > (number < 0 ? 1 : 0); i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  private void escape(String text) {
    String printable = isPlain(text) ? text : Text.printable(text);
    for (int i = 0; i < printable.length(); i++) {
      char character = printable.charAt(i);
      switch (character) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        // XML has no way to write these two.
        case 0xfffe, 0xffff -> out.append("\\u").append(Integer.toHexString(character));
        default -> out.append(character);
      }
    }
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
