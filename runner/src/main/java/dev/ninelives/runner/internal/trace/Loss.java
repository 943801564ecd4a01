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
   * @param block which block of its file, from 0, or {@link #WHOLE}, or {@link #LENGTH}; or as
   *     {@link #lengthPast} gives it
   */
  public record Part(int event, long block) {
    public static final long WHOLE = -1;

    /** The length that the step gave its file. */
    public static final long LENGTH = -2;

    /**
     * Returns the part of a write that made its file longer than so many bytes. A write grows a
     * file a page at a time, so they are a multiple of {@link FileAction#PAGE_BYTES}.
     */
    public static Part lengthPast(int event, long bytes) {
      return new Part(event, LENGTH - bytes / FileAction.PAGE_BYTES);
    }

    /** Returns {@code 7}, {@code 7:2}, {@code 7:length} or {@code 7:length@8192}. */
    public String text() {
      if (block >= WHOLE) {
        return event + (block == WHOLE ? "" : ":" + block);
      }
      return event
          + ":length"
          + (block == LENGTH ? "" : "@" + (LENGTH - block) * FileAction.PAGE_BYTES);
    }
  }
}
