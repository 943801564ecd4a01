package dev.ninelives.objects;

/** One object of every type. The format-1 fixture holds this layout, so it must never change. */
final class EveryObject {
  static final int CAPACITY = 3;

  final Register register;
  final TestAndSet bit;
  final CompareAndSwap cas;
  final ByteRange bytes;
  final Swap swap;
  final FetchAndAdd counter;
  final StickyByte sticky;
  final SharedStack stack;
  final SharedQueue queue;
  final PeekQueue peekQueue;
  final FetchAndCons list;
  final MemoryMove moves;
  final MemorySwap swaps;

  EveryObject(Memory memory) {
    register = memory.register("register");
    bit = memory.consensusScope("C").testAndSet("bit");
    cas = memory.compareAndSwap("cas", 5);
    bytes = memory.bytes("bytes", 8);
    swap = memory.swap("swap");
    counter = memory.fetchAndAdd("counter", -7);
    sticky = memory.stickyByte("sticky");
    stack = memory.stack("stack", CAPACITY, 1, 2);
    queue = memory.scope("é").queue("queue", CAPACITY, 1, 2);
    peekQueue = memory.peekQueue("peek", CAPACITY);
    list = memory.fetchAndCons("list", CAPACITY);
    moves = memory.memoryMove("moves", 1, Memory.EMPTY, -3);
    swaps = memory.memorySwap("swaps", 1, Memory.EMPTY, -3);
  }
}
