package dev.ninelives.runner.internal.trace;

import java.util.List;

/**
 * The writes that a power loss takes back. Storage goes back to an earlier content, so a lost write
 * takes with it all later ones to the same block, length or object.
 *
 * @param parts in rising order; none if the power went and all was kept
 */
public record Loss(List<Part> parts) {
  public static final Loss NOTHING = new Loss(List.of());

  /**
   * A step, or a part of one.
   *
   * @param event the step's number in its trace, from 1
   * @param block which block of its file, from 0, or {@link #WHOLE}, or {@link #LENGTH}
   */
  public record Part(int event, long block) {
    public static final long WHOLE = -1;

    /** The length that the step gave its file. */
    public static final long LENGTH = -2;

    /** Returns {@code 7}, {@code 7:2} or {@code 7:length}. */
    public String text() {
      return event
          + (block == WHOLE ? "" : ":" + (block == LENGTH ? "length" : Long.toString(block)));
    }
  }
}
