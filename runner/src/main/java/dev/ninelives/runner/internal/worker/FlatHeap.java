package dev.ninelives.runner.internal.worker;

/** Keeps the heap of one of our own JVMs from growing with the length of a campaign. */
public final class FlatHeap {
  private FlatHeap() {}

  /**
   * Collects between two batches, when little is live. Java 17's serial collector does so before it
   * grows the old generation; Java 25's grows it up to its limit first.
   */
  public static void betweenBatches() {
    if (Runtime.version().feature() > 17) {
      System.gc();
    }
  }
}
