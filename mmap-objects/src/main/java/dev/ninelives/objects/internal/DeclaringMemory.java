package dev.ninelives.objects.internal;

import dev.ninelives.objects.ByteRange;
import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.FetchAndCons;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.MemoryMove;
import dev.ninelives.objects.MemorySwap;
import dev.ninelives.objects.PeekQueue;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.SharedQueue;
import dev.ninelives.objects.SharedStack;
import dev.ninelives.objects.StickyByte;
import dev.ninelives.objects.Swap;
import dev.ninelives.objects.TestAndSet;
import java.util.ArrayList;
import java.util.List;

/** The one {@link Memory}. It collects declarations, and hands out objects that forward steps. */
public final class DeclaringMemory implements Memory {
  private final int processes;
  private final Declarations declarations;
  private final String prefix;
  private final String consensus;

  public DeclaringMemory(int processes) {
    this(processes, new Declarations(), "", "");
  }

  private DeclaringMemory(
      int processes, Declarations declarations, String prefix, String consensus) {
    if (processes < 1) {
      throw new IllegalArgumentException("there must be at least one process, not " + processes);
    }
    this.processes = processes;
    this.declarations = declarations;
    this.prefix = prefix;
    this.consensus = consensus;
  }

  /** Ends the declarations, and returns them. */
  public Layout seal() {
    return new Layout(processes, declarations.seal());
  }

  /** Says whether the constructor has asked for a {@link #durable} view. */
  public boolean hasDurableView() {
    return declarations.hasDurableView();
  }

  /** Sends all later steps to {@code steps}. */
  public void connect(Steps steps) {
    declarations.connect(steps);
  }

  /** Makes all later steps throw, with this reason. */
  public void refuseSteps(String reason) {
    declarations.refuseSteps(reason);
  }

  @Override
  public int processes() {
    return processes;
  }

  @Override
  public void flush() {
    declarations.flush();
  }

  @Override
  public Memory durable() {
    return new DeclaringMemory(processes, declarations.durable(), prefix, consensus);
  }

  @Override
  public Memory scope(String name) {
    return new DeclaringMemory(processes, declarations, qualified(name) + ".", consensus);
  }

  @Override
  public Memory consensusScope(String name, int processes) {
    String scope = qualified(name);
    return new DeclaringMemory(
        processes, declarations, scope + ".", consensus.isEmpty() ? scope : consensus);
  }

  @Override
  public Register register(String name, long initial) {
    return new Handles.OfRegister(declarations, word(name, ObjectType.REGISTER, initial));
  }

  @Override
  public Register[] registers(String name, int count, long initial) {
    Register[] registers = new Register[objectCount(name, count)];
    for (int i = 0; i < count; i++) {
      registers[i] = register(name + "[" + i + "]", initial);
    }
    return registers;
  }

  @Override
  public TestAndSet testAndSet(String name) {
    return new Handles.OfTestAndSet(declarations, word(name, ObjectType.TEST_AND_SET, 0));
  }

  @Override
  public CompareAndSwap compareAndSwap(String name, long initial) {
    return new Handles.OfCompareAndSwap(
        declarations, word(name, ObjectType.COMPARE_AND_SWAP, initial));
  }

  @Override
  public Swap swap(String name, long initial) {
    return new Handles.OfSwap(declarations, word(name, ObjectType.SWAP, initial));
  }

  @Override
  public FetchAndAdd fetchAndAdd(String name, long initial) {
    return new Handles.OfFetchAndAdd(declarations, word(name, ObjectType.FETCH_AND_ADD, initial));
  }

  @Override
  public StickyByte stickyByte(String name) {
    return new Handles.OfStickyByte(declarations, word(name, ObjectType.STICKY_BYTE, EMPTY));
  }

  @Override
  public SharedStack stack(String name, int capacity, long... items) {
    return new Handles.OfStack(declarations, wide(name, ObjectType.STACK, capacity, items));
  }

  @Override
  public SharedQueue queue(String name, int capacity, long... items) {
    return new Handles.OfQueue(declarations, wide(name, ObjectType.QUEUE, capacity, items));
  }

  @Override
  public PeekQueue peekQueue(String name, int capacity, long... items) {
    return new Handles.OfPeekQueue(
        declarations, wide(name, ObjectType.PEEK_QUEUE, capacity, items));
  }

  @Override
  public FetchAndCons fetchAndCons(String name, int capacity) {
    return new Handles.OfFetchAndCons(
        declarations, wide(name, ObjectType.FETCH_AND_CONS, capacity));
  }

  @Override
  public MemoryMove memoryMove(String name, long... initial) {
    return new Handles.OfMemoryMove(
        declarations, wide(name, ObjectType.MEMORY_MOVE, initial.length, initial));
  }

  @Override
  public MemorySwap memorySwap(String name, long... initial) {
    return new Handles.OfMemorySwap(
        declarations, wide(name, ObjectType.MEMORY_SWAP, initial.length, initial));
  }

  @Override
  public ByteRange bytes(String name, int lengthBytes) {
    if (lengthBytes <= 0 || lengthBytes % Long.BYTES != 0) {
      throw new IllegalArgumentException(
          "the length of " + name + " must be a positive multiple of 8, not " + lengthBytes);
    }
    int words = objectCount(name, lengthBytes / Long.BYTES);
    int firstWord = declarations.add(word(name + "[0]", ObjectType.WORD, 0));
    for (int i = 1; i < words; i++) {
      declarations.add(word(name + "[" + i * Long.BYTES + "]", ObjectType.WORD, 0));
    }
    return new WordRange(declarations, firstWord, lengthBytes);
  }

  private static int objectCount(String name, int count) {
    if (count < 0 || count > Layout.MAX_OBJECTS) {
      throw new IllegalArgumentException(
          name + " must have 0 to " + Layout.MAX_OBJECTS + " objects, not " + count);
    }
    return count;
  }

  private Declaration word(String name, ObjectType type, long initial) {
    return new Declaration(qualified(name), type, initial, 1, consensus);
  }

  private Declaration wide(String name, ObjectType type, int capacity, long... initial) {
    String what = type.label() + " " + qualified(name);
    if (capacity < 1 || capacity > Declaration.MAX_CAPACITY) {
      throw new IllegalArgumentException(
          what
              + " must have room for 1 to "
              + Declaration.MAX_CAPACITY
              + " values, not "
              + capacity);
    }
    if (initial.length > capacity) {
      throw new IllegalArgumentException(
          what + " starts with " + initial.length + " items, but its capacity is " + capacity);
    }
    List<Long> contents = new ArrayList<>();
    for (long value : initial) {
      if (value == EMPTY && type.holdsItems()) {
        throw new IllegalArgumentException(what + " cannot hold EMPTY");
      }
      contents.add(value);
    }
    return new Declaration(qualified(name), type, 0, capacity, consensus, contents);
  }

  private String qualified(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("an object or a scope needs a name");
    }
    return prefix + name;
  }
}
