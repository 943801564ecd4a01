package dev.ninelives.objects.internal;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the valid name that a misspelt one most likely stands for. */
public final class Nearest {
  private static final int MOST_LISTED = 16;
  private static final int MOST_COMPARED_CHARACTERS = 200;

  private Nearest() {}

  /** Returns the end of a message about an unknown {@code name}: the nearest one, and the rest. */
  public static String hint(String name, Collection<String> valid) {
    String nearest = nearest(name, valid);
    if (nearest == null) {
      return "; there are none";
    }
    boolean listed = valid.size() > 1 && valid.size() <= MOST_LISTED;
    return "; did you mean '"
        + nearest
        + "'?"
        + (listed ? " (valid: " + String.join(", ", valid) + ")" : "");
  }

  /** As {@link #hint}, where the names are only guesses: it is empty unless one is much alike. */
  public static String hintIfClose(String name, Collection<String> candidates) {
    String nearest = nearest(name, candidates);
    return nearest != null && distance(name, nearest) <= Math.max(1, name.length() / 4)
        ? hint(name, List.of(nearest))
        : "";
  }

  private static @Nullable String nearest(String name, Collection<String> valid) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : valid) {
      int distance = distance(name, candidate);
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest;
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String typed, String candidate) {
    String from =
        typed
            .substring(0, Math.min(typed.length(), MOST_COMPARED_CHARACTERS))
            .toLowerCase(Locale.ROOT);
    String to = candidate.toLowerCase(Locale.ROOT);
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int substitution = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(substitution, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[from.length()][to.length()];
  }
}
