package dev.ninelives.harness.internal.load;

import dev.ninelives.harness.internal.base.InconclusiveException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The protocols that have short names. Any jar of the command may list some. */
public final class Catalog {
  private static final String RESOURCE = "META-INF/ninelives/protocols.txt";
  private static final Pattern CLASS_NAME =
      Pattern.compile("\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}.]*");

  private Catalog() {}

  /** One line of a list: the fields between its bars. */
  public record Listing(
      String name, String className, Map<String, String> defaults, String summary) {}

  /** Returns them by name, in the order of their lists. */
  public static Map<String, Listing> protocols() {
    Map<String, Listing> listings = new LinkedHashMap<>();
    try {
      for (URL list : Collections.list(Catalog.class.getClassLoader().getResources(RESOURCE))) {
        try (InputStream in = list.openStream()) {
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .map(Catalog::parse)
              .forEach(listing -> listings.putIfAbsent(listing.name(), listing));
        }
      }
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the list of protocols", e);
    }
    return listings;
  }

  static boolean isClassName(String text) {
    return CLASS_NAME.matcher(text).matches();
  }

  private static Listing parse(String line) {
    String[] fields = line.split("\\s*\\|\\s*", 4);
    Map<String, String> defaults = new LinkedHashMap<>();
    Pattern.compile("(\\S+?)=(\\S*)")
        .matcher(fields[2])
        .results()
        .forEach(match -> defaults.put(match.group(1), match.group(2)));
    return new Listing(fields[0], fields[1], defaults, fields[3]);
  }
}
