package dev.ninelives.harness.internal.explore.sets;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Counts the distinct states in products that may overlap. */
final class StateCount {
  private List<LocalSet[]> sets = List.of();
  private int[] classOf = new int[64];
  private long total;

  private StateCount() {}

  /**
   * Counts on all cores. The function gives the products of a shared state, and must change
   * nothing.
   */
  static long of(int sharedStates, IntFunction<List<LocalSet[]>> products) {
    return IntStream.range(0, sharedStates)
        .parallel()
        .mapToObj(products)
        .collect(
            StateCount::new,
            StateCount::add,
            (one, other) -> one.total = Math.addExact(one.total, other.total))
        .total;
  }

  /** Adds all the products of one shared state. */
  private void add(List<LocalSet[]> products) {
    sets = products;
    int[] all = new int[products.size()];
    Arrays.setAll(all, product -> product);
    total = all.length == 0 ? total : Math.addExact(total, tuples(0, all, all.length));
  }

  /**
   * Counts the choices for this process and the later ones in some products. Local states that lie
   * in the same products form a class; a class is its parent class and one more product.
   */
  private long tuples(int process, int[] products, int count) {
    if (count == 1 || process == sets.get(0).length) {
      long tuples = 1;
      for (int later = process; later < sets.get(0).length; later++) {
        tuples = Math.multiplyExact(tuples, sets.get(products[0])[later].members.length);
      }
      return tuples;
    }
    int most = 1;
    for (int i = 0; i < count; i++) {
      long[] members = sets.get(products[i])[process].members;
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
      for (long member : sets.get(products[i])[process].members) {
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
      for (long member : sets.get(products[i])[process].members) {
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
        long rests = tuples(process + 1, holders, held);
        tuples = Math.addExact(tuples, Math.multiplyExact(population[each], rests));
      }
    }
    return tuples;
  }
}
