package dev.ninelives.harness.internal.explore.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * For each shared state, the local states that go with it, as a union of products: one set for each
 * process, and any choice from them is a reachable state. No product is kept that another covers.
 */
final class Products {
  /** The stages of a product, in order. After the last, its crashes have been followed too. */
  static final int FRESH = 0;

  static final int STEPPED = 1;

  private static final Row NONE = new Row();

  private final SilentSteps[] processes;
  private final int stride;
  private final long[] otherParts;
  private final List<Row> rows = new ArrayList<>();
  private long kept;

  /** The products of one shared state. */
  private static final class Row {
    long[] signatures = {};

    /** For each product the numbers of its sets, and its stage. */
    int[] cells = {};

    int count;
  }

  Products(SilentSteps[] processes) {
    this.processes = processes;
    stride = processes.length + 1;
    otherParts = Signatures.otherParts(processes.length);
  }

  int sharedStates() {
    return rows.size();
  }

  long kept() {
    return kept;
  }

  int count(int shared) {
    return row(shared).count;
  }

  LocalSet[] get(int shared, int product) {
    Row row = rows.get(shared);
    LocalSet[] sets = new LocalSet[processes.length];
    for (int process = 0; process < sets.length; process++) {
      sets[process] = set(row, product, process);
    }
    return sets;
  }

  /** Moves a product on from a stage, and says whether it was at that stage. */
  boolean advance(int shared, int product, int stage) {
    int[] cells = rows.get(shared).cells;
    int at = product * stride + processes.length;
    boolean there = cells[at] == stage;
    cells[at] += there ? 1 : 0;
    return there;
  }

  boolean covers(int shared, LocalSet[] sets) {
    Row row = row(shared);
    long[] signatures = row.signatures;
    long signature = Signatures.of(sets);
    for (int product = row.count - 1; product >= 0; product--) {
      if ((signature & ~signatures[product]) == 0
          && firstUncovered(row, product, sets, 0) == sets.length) {
        return true;
      }
    }
    return false;
  }

  /**
   * Enlarges a product of numbered sets. Where a kept one covers it for all processes but one, that
   * process can have the states of both: each new choice is a state of the kept product.
   */
  void widen(int shared, LocalSet[] sets) {
    Row row = row(shared);
    long[] signatures = row.signatures;
    long signature = Signatures.of(sets);
    for (int product = row.count - 1; product >= 0; product--) {
      long missing = signature & ~signatures[product];
      if ((missing & otherParts[Long.numberOfTrailingZeros(missing)]) == 0) {
        int odd = firstUncovered(row, product, sets, 0);
        if (odd < sets.length
            && firstUncovered(row, product, sets, odd + 1) == sets.length
            && !sets[odd].covers(set(row, product, odd))) {
          sets[odd] = processes[odd].union(sets[odd], set(row, product, odd));
          signature = Signatures.of(sets);
        }
      }
    }
  }

  /** Adds a fresh product of numbered sets, in place of those that it covers. */
  void add(int shared, LocalSet[] sets) {
    while (rows.size() <= shared) {
      rows.add(new Row());
    }
    Row row = rows.get(shared);
    long[] signatures = row.signatures;
    long signature = Signatures.of(sets);
    for (int product = row.count - 1; product >= 0; product--) {
      if ((signatures[product] & ~signature) == 0 && isCovered(row, product, sets)) {
        kept--;
        signatures[product] = signatures[--row.count];
        System.arraycopy(row.cells, row.count * stride, row.cells, product * stride, stride);
      }
    }
    if (row.count == signatures.length) {
      row.signatures = Arrays.copyOf(signatures, row.count + 1 + row.count / 2);
      row.cells = Arrays.copyOf(row.cells, row.signatures.length * stride);
    }
    for (int process = 0; process < sets.length; process++) {
      row.cells[row.count * stride + process] = sets[process].number;
    }
    row.cells[row.count * stride + sets.length] = FRESH;
    row.signatures[row.count++] = signature;
    kept++;
  }

  /** Counts the distinct states in all products. */
  long states() {
    return StateCount.of(
        rows.size(),
        shared -> {
          List<LocalSet[]> all = new ArrayList<>(count(shared));
          for (int product = 0; product < count(shared); product++) {
            all.add(get(shared, product));
          }
          return all;
        });
  }

  /** Returns the first process, from one on, whose set a kept product does not cover. */
  private int firstUncovered(Row row, int product, LocalSet[] sets, int from) {
    int process = from;
    while (process < sets.length && set(row, product, process).covers(sets[process])) {
      process++;
    }
    return process;
  }

  private boolean isCovered(Row row, int product, LocalSet[] sets) {
    int process = 0;
    while (process < sets.length && sets[process].covers(set(row, product, process))) {
      process++;
    }
    return process == sets.length;
  }

  private LocalSet set(Row row, int product, int process) {
    return processes[process].set(row.cells[product * stride + process]);
  }

  private Row row(int shared) {
    return shared < rows.size() ? rows.get(shared) : NONE;
  }
}
