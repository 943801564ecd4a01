package dev.ninelives.objects;

/**
 * Declares the shared objects of a protocol. A constructor declares them, the same ones in every
 * life, and takes no step. Each later call on an object is one atomic, sequentially consistent
 * step.
 *
 * <p>Each object needs a name of its own, which traces and schedules use. A blank or repeated name,
 * or a size out of range, is an {@link IllegalArgumentException}. A step inside the constructor, or
 * a declaration after it, is an {@link IllegalStateException}.
 *
 * <p>ninelives implements this interface and may add methods to it.
 */
public interface Memory {
  /** The paper's ⊥: no value yet. Zero is an ordinary value. */
  long EMPTY = Long.MIN_VALUE;

  /** Returns how many processes share this memory. They are numbered from 0. */
  int processes();

  /** Returns a view whose objects are named {@code name.inner}, for one part of a construction. */
  Memory scope(String name);

  /**
   * Returns a {@link #scope} that stands for one consensus object. Results count it once, and the
   * {@code genericity} property and the first-access adversary treat it as a whole.
   */
  default Memory consensusScope(String name) {
    return consensusScope(name, processes());
  }

  /**
   * Returns a {@link #consensusScope(String)} whose {@link #processes()} is the given count, for a
   * construction that enters the object under identities of its own making.
   */
  Memory consensusScope(String name, int processes);

  /**
   * Makes all earlier writes, by any process and in any scope, survive a power loss, as one step.
   * After a power loss each object, and each word of a byte range, holds any one of the values that
   * it has had since the last flush. Other crashes lose nothing, and there a flush does nothing.
   */
  void flush();

  /**
   * Returns a view whose objects follow each of their steps with a {@link #flush}. Reads do too, so
   * that no process acts on a value that could still be lost. To code that declares all its objects
   * here, a power loss is therefore no more than a simultaneous crash.
   */
  Memory durable();

  /** Declares a register that starts as {@code initial}. */
  Register register(String name, long initial);

  /** Declares a register that starts {@link #EMPTY}. */
  default Register register(String name) {
    return register(name, EMPTY);
  }

  /** Declares the registers {@code name[0]}, {@code name[1]}, … that start as {@code initial}. */
  Register[] registers(String name, int count, long initial);

  /** Declares the registers {@code name[0]}, {@code name[1]}, … that start {@link #EMPTY}. */
  default Register[] registers(String name, int count) {
    return registers(name, count, EMPTY);
  }

  /** Declares a test-and-set bit that starts clear. */
  TestAndSet testAndSet(String name);

  /** Declares a compare-and-swap word that starts as {@code initial}. */
  CompareAndSwap compareAndSwap(String name, long initial);

  /** Declares a compare-and-swap word that starts {@link #EMPTY}. */
  default CompareAndSwap compareAndSwap(String name) {
    return compareAndSwap(name, EMPTY);
  }

  /** Declares a swap word that starts as {@code initial}. */
  Swap swap(String name, long initial);

  /** Declares a swap word that starts {@link #EMPTY}. */
  default Swap swap(String name) {
    return swap(name, EMPTY);
  }

  /** Declares a counter that starts as {@code initial}. */
  FetchAndAdd fetchAndAdd(String name, long initial);

  /** Declares a counter that starts at 0. */
  default FetchAndAdd fetchAndAdd(String name) {
    return fetchAndAdd(name, 0);
  }

  /** Declares a sticky byte that starts {@link #EMPTY}. */
  StickyByte stickyByte(String name);

  /** Declares a stack of 1 to 4096 places that starts with {@code items}, the last on top. */
  SharedStack stack(String name, int capacity, long... items);

  /** Declares a queue of 1 to 4096 places that starts with {@code items}, the first in front. */
  SharedQueue queue(String name, int capacity, long... items);

  /** Declares a {@link #queue} that also has {@code peek}. */
  PeekQueue peekQueue(String name, int capacity, long... items);

  /** Declares an empty list of 1 to 4096 places. */
  FetchAndCons fetchAndCons(String name, int capacity);

  /** Declares 1 to 4096 cells with memory-to-memory move, which start as {@code initial}. */
  MemoryMove memoryMove(String name, long... initial);

  /** Declares 1 to 4096 cells with memory-to-memory swap, which start as {@code initial}. */
  MemorySwap memorySwap(String name, long... initial);

  /** Declares a range of zeroed bytes. Its length must be a positive multiple of 8. */
  ByteRange bytes(String name, int lengthBytes);
}
