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

  /** A count, and then for each product its stage and the numbers of its sets. */
  private int[][] rows = new int[0][];

  private int sharedStates;
  private long kept;
  private int[] classOf = new int[64];

  Products(SilentSteps[] processes) {
    this.processes = processes;
    stride = processes.length + 1;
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
    for (int at = 2, end = 2 + row[0] * stride; at < end; at += stride) {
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
    for (int at = end - stride; at > 0; at -= stride) {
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
    if (shared >= rows.length) {
      rows = Arrays.copyOf(rows, 2 * shared + 16);
    }
    rows[shared] = row;
    sharedStates = Math.max(sharedStates, shared + 1);
  }

  /** Counts the distinct states in all products. */
  long states() {
    long states = 0;
    for (int shared = 0; shared < sharedStates; shared++) {
      int[] all = new int[count(shared)];
      for (int product = 0; product < all.length; product++) {
        all[product] = product;
      }
      states = all.length == 0 ? states : Math.addExact(states, tuples(shared, 0, all, all.length));
    }
    return states;
  }

  private int[] row(int shared) {
    return shared < sharedStates && rows[shared] != null ? rows[shared] : NONE;
  }

  /**
   * Counts the choices for this process and the later ones in some products. Local states that lie
   * in the same products form a class; a class is its parent class and one more product.
   */
  private long tuples(int shared, int process, int[] products, int count) {
    if (count == 1 || process == processes.length) {
      long tuples = 1;
      for (int later = process; later < processes.length; later++) {
        tuples = Math.multiplyExact(tuples, set(shared, products[0], later).members.length);
      }
      return tuples;
    }
    int most = 1;
    for (int i = 0; i < count; i++) {
      long[] members = set(shared, products[i], process).members;
      int highest = LocalSet.state(members[members.length - 1]);
      classOf = highest < classOf.length ? classOf : new int[2 * highest];
      most += members.length;
    }
    int[] parent = new int[most];
    int[] product = new int[most];
    int[] newestChild = new int[most];
    int[] population = new int[most];
    int classes = 1;
    for (int i = 0; i < count; i++) {
      int firstOfProduct = classes;
      for (long member : set(shared, products[i], process).members) {
        int old = classOf[LocalSet.state(member)];
        if (newestChild[old] < firstOfProduct) {
          parent[classes] = old;
          product[classes] = products[i];
          newestChild[old] = classes++;
        }
        classOf[LocalSet.state(member)] = newestChild[old];
        population[newestChild[old]]++;
        population[old]--;
      }
    }
    for (int i = 0; i < count; i++) {
      for (long member : set(shared, products[i], process).members) {
        classOf[LocalSet.state(member)] = 0;
      }
    }
    long tuples = 0;
    int[] holders = new int[count];
    for (int each = 1; each < classes; each++) {
      int held = 0;
      for (int link = each; population[each] > 0 && link != 0; link = parent[link]) {
        holders[held++] = product[link];
      }
      if (held > 0) {
        long rests = tuples(shared, process + 1, holders, held);
        tuples = Math.addExact(tuples, Math.multiplyExact(population[each], rests));
      }
    }
    return tuples;
  }
}
