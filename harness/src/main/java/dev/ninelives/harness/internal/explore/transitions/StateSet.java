package dev.ninelives.harness.internal.explore.transitions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A numbered set of states, each a vector of small numbers packed into words.
 *
 * <p>No field's range is known in advance. A field starts with no bits, and when a value does not
 * fit, it gets more at the end of the state, where all earlier states hold zeros. So nothing is
 * repacked, and since trailing zero words leave the hash alone, nothing is rehashed either. The
 * hash only finds candidates: states are compared in full.
 */
public final class StateSet {
  private static final int CHUNK_SHIFT = 13;
  private static final int CHUNK_MASK = (1 << CHUNK_SHIFT) - 1;
  private static final int TABLES = 256;

  /** For each field its pieces, lowest first, each as {@code firstBit << 5 | width}. */
  private final int[][] pieces;

  private final int[] widths;

  /** Entries are {@code hash << 32 | number + 1}. Small tables grow one at a time. */
  private final long[][] tables = new long[TABLES][8];

  private final int[] loads = new int[TABLES];
  private final List<long[]> chunks = new ArrayList<>();
  private long[] current = new long[1];
  private long[] builder = new long[1];
  private int words = 1;
  private int bits;
  private int size;

  public StateSet(int fields) {
    pieces = new int[fields][0];
    widths = new int[fields];
  }

  public int size() {
    return size;
  }

  /** Makes a state the current one. */
  public void load(int state) {
    long[] chunk = chunks.get(state >> CHUNK_SHIFT);
    for (int i = 0, at = (state & CHUNK_MASK) * words; i < words; i++) {
      current[i] = chunk[at + i];
    }
  }

  /** Reads the current state. */
  public int get(int field) {
    int value = 0;
    int shift = 0;
    for (int piece : pieces[field]) {
      int width = piece & 31;
      value |= (int) (current[piece >> 11] >>> (piece >> 5) & ((1L << width) - 1)) << shift;
      shift += width;
    }
    return value;
  }

  /** Starts a successor as a copy of the current state. */
  public void startSuccessor() {
    for (int i = 0; i < words; i++) {
      builder[i] = current[i];
    }
  }

  public void set(int field, int value) {
    while (value >> widths[field] != 0) {
      widen(field);
    }
    long rest = value;
    for (int piece : pieces[field]) {
      long mask = ((1L << (piece & 31)) - 1) << (piece >> 5);
      builder[piece >> 11] = (builder[piece >> 11] & ~mask) | (rest << (piece >> 5) & mask);
      rest >>= piece & 31;
    }
  }

  /** Returns the number of the successor, which is added if it is new. */
  public int addSuccessor() {
    long hash = 0;
    for (int i = words - 1; i >= 0; i--) {
      hash = (hash ^ builder[i]) * 0x9e3779b97f4a7c15L;
      hash = (hash ^ hash >>> 32) * 0xd6e8feb86659fd93L;
      hash ^= hash >>> 32;
    }
    int which = (int) hash & (TABLES - 1);
    long[] table = tables[which];
    int tag = (int) (hash >>> 32);
    int slot = tag & (table.length - 1);
    for (long entry = table[slot]; entry != 0; entry = table[slot]) {
      if ((int) (entry >>> 32) == tag && isSuccessor((int) entry - 1)) {
        return (int) entry - 1;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    if ((size & CHUNK_MASK) == 0) {
      chunks.add(new long[words << CHUNK_SHIFT]);
    }
    System.arraycopy(
        builder, 0, chunks.get(size >> CHUNK_SHIFT), (size & CHUNK_MASK) * words, words);
    table[slot] = (long) tag << 32 | ++size;
    if (++loads[which] > table.length - (table.length >> 2)) {
      tables[which] = doubled(table);
    }
    return size - 1;
  }

  private boolean isSuccessor(int state) {
    long[] chunk = chunks.get(state >> CHUNK_SHIFT);
    for (int i = 0, at = (state & CHUNK_MASK) * words; i < words; i++) {
      if (chunk[at + i] != builder[i]) {
        return false;
      }
    }
    return true;
  }

  private static long[] doubled(long[] table) {
    long[] larger = new long[2 * table.length];
    for (long entry : table) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (larger.length - 1);
        while (larger[slot] != 0) {
          slot = (slot + 1) & (larger.length - 1);
        }
        larger[slot] = entry;
      }
    }
    return larger;
  }

  /** Adds a piece that lies within one word. A field that keeps growing gets larger pieces. */
  private void widen(int field) {
    if (bits == Long.SIZE * words) {
      for (int i = 0; i < chunks.size(); i++) {
        long[] wider = new long[(words + 1) << CHUNK_SHIFT];
        for (int state = 0; state <= CHUNK_MASK; state++) {
          System.arraycopy(chunks.get(i), state * words, wider, state * (words + 1), words);
        }
        chunks.set(i, wider);
      }
      current = Arrays.copyOf(current, ++words);
      builder = Arrays.copyOf(builder, words);
    }
    int wanted = Math.min(widths[field] < 4 ? 2 : 4, Integer.SIZE - 1 - widths[field]);
    int width = Math.min(wanted, Long.SIZE * words - bits);
    pieces[field] = Arrays.copyOf(pieces[field], pieces[field].length + 1);
    pieces[field][pieces[field].length - 1] = bits << 5 | width;
    widths[field] += width;
    bits += width;
  }
}
