package dev.ninelives.harness.internal.report;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a step is written.
 *
 * @param file a file's name, or whatever else is known of the place
 * @param line counted from 1, or 0 if it is not known
 */
record Site(String file, int line) {
  private static final Pattern FILE_AND_LINE = Pattern.compile("(?s)(.*):(\\d{1,9})");

  /** Reads a step's site, such as {@code Queue.java:16}. */
  static Site of(String site) {
    Matcher parts = FILE_AND_LINE.matcher(site);
    return parts.matches()
        ? new Site(parts.group(1), Integer.parseInt(parts.group(2)))
        : new Site(site, 0);
  }
}
