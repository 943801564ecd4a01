package dev.ninelives.harness.internal.explore.sets;

import java.util.Arrays;

/**
 * For each shared state, the local states that go with it, as a union of products: one set for each
 * process, and any choice from them is a reachable state. No product is kept that another covers.
 */
final class Products {
  /** The stages of a product, in order. After the last, its crashes have been followed too. */
  static final int FRESH = 0;

  static final int STEPPED = 1;

  private static final int[] NONE = {0};

  private final SilentSteps[] processes;
  private final int stride;

  /** A count, and then for each product its stage, the numbers of its sets and its signature. */
  private int[][] rows = new int[0][];

  private int sharedStates;
  private long kept;

  Products(SilentSteps[] processes) {
    this.processes = processes;
    stride = processes.length + 3;
  }

  int sharedStates() {
    return sharedStates;
  }

  long kept() {
    return kept;
  }

  int count(int shared) {
    return row(shared)[0];
  }

  LocalSet set(int shared, int product, int process) {
    return processes[process].set(rows[shared][2 + product * stride + process]);
  }

  /** Moves a product on from a stage, and says whether it was at that stage. */
  boolean advance(int shared, int product, int placement) {
    boolean there = rows[shared][1 + product * stride] == placement;
    rows[shared][1 + product * stride] += there ? 1 : 0;
    return there;
  }

  boolean covers(int shared, LocalSet[] sets) {
    int[] row = row(shared);
    long signature = LocalSet.signature(sets);
    for (int at = 2 + (row[0] - 1) * stride; at > 1; at -= stride) {
      if ((signature & ~signature(row, at + sets.length)) != 0) {
        continue;
      }
      int process = 0;
      while (process < sets.length
          && processes[process].set(row[at + process]).covers(sets[process])) {
        process++;
      }
      if (process == sets.length) {
        return true;
      }
    }
    return false;
  }

  /** Adds a fresh product of numbered sets, in place of those that it covers. */
  void add(int shared, LocalSet[] sets) {
    int[] row = row(shared);
    int end = 1 + row[0] * stride;
    long signature = LocalSet.signature(sets);
    for (int at = end - stride; at > 0; at -= stride) {
      if ((signature(row, at + 1 + sets.length) & ~signature) != 0) {
        continue;
      }
      int process = 0;
      while (process < sets.length
          && sets[process].covers(processes[process].set(row[at + 1 + process]))) {
        process++;
      }
      if (process == sets.length) {
        end -= stride;
        System.arraycopy(row, end, row, at, stride);
      }
    }
    if (end == row.length) {
      row = Arrays.copyOf(row, end + stride * (1 + row[0] / 2));
    }
    kept += end / stride + 1 - row[0];
    row[0] = end / stride + 1;
    row[end] = FRESH;
    for (int process = 0; process < sets.length; process++) {
      row[end + 1 + process] = sets[process].number;
    }
    row[end + stride - 2] = (int) (signature >> 32);
    row[end + stride - 1] = (int) signature;
    if (shared >= rows.length) {
      rows = Arrays.copyOf(rows, 2 * shared + 16);
    }
    rows[shared] = row;
    sharedStates = Math.max(sharedStates, shared + 1);
  }

  /** Counts the distinct states in all products. */
  long states() {
    StateCount count = new StateCount();
    for (int shared = 0; shared < sharedStates; shared++) {
      LocalSet[][] all = new LocalSet[count(shared)][processes.length];
      for (int product = 0; product < all.length; product++) {
        for (int process = 0; process < processes.length; process++) {
          all[product][process] = set(shared, product, process);
        }
      }
      count.add(Arrays.asList(all));
    }
    return count.total();
  }

  private static long signature(int[] row, int at) {
    return (long) row[at] << 32 | Integer.toUnsignedLong(row[at + 1]);
  }

  private int[] row(int shared) {
    return shared < sharedStates && rows[shared] != null ? rows[shared] : NONE;
  }
}
