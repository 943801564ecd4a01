package dev.ninelives.runner.internal.agent;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.agent.hooks.MemoryHooks;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The JDK's internal {@code Unsafe}. Buffers and their views, {@code VarHandle}s, memory segments
 * and {@code sun.misc.Unsafe} all reach a mapping through it, and some libraries call it
 * themselves.
 */
final class UnsafeRewriter implements Rewriter {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final List<String> TYPES =
      List.of("Byte", "Boolean", "Short", "Char", "Int", "Float", "Long", "Double", "Address");
  private static final int[] SIZES = {1, 1, 2, 2, 4, 4, 8, 8, 8};

  @Override
  public boolean coversJdkClass(String className) {
    return className.equals("jdk/internal/misc/ScopedMemoryAccess")
        || className.equals("sun/misc/Unsafe");
  }

  @Override
  public boolean matches(ClassFile caller, Call call) {
    return call.owner().equals("jdk/internal/misc/Unsafe")
        && (call.descriptor().startsWith("(J") || call.descriptor().startsWith("(" + OBJECT + "J"))
        && (isBulk(call.name()) || (accessOf(call.name()) != null && sizeOf(call.name()) > 0));
  }

  @Override
  public void rewrite(ClassFile caller, Call call, Code code) {
    code.saveOperands(call);
    boolean hasBase = call.descriptor().startsWith("(L");
    int step =
        isBulk(call.name()) ? beforeBulk(call, hasBase, code) : beforeSingle(call, hasBase, code);
    code.callAgain(call);
    code.load(step);
    code.hook("MemoryHooks", "after", "(" + OBJECT + ")V");
  }

  private static int beforeSingle(Call call, boolean hasBase, Code code) {
    int next = loadAddress(1, hasBase, code);
    MemoryHooks.Access access = requireNonNull(accessOf(call.name()));
    int sort = next < call.operands().size() ? call.operands().get(next).getSort() : Type.VOID;
    if (sort == Type.VOID
        || sort == Type.FLOAT
        || sort == Type.DOUBLE
        || access == MemoryHooks.Access.STORE) {
      code.out().visitInsn(Opcodes.LCONST_0);
      access = access == MemoryHooks.Access.LOAD ? access : MemoryHooks.Access.STORE;
    } else {
      code.load(next);
      code.out().visitInsn(sort == Type.LONG ? Opcodes.NOP : Opcodes.I2L);
    }
    code.out().visitIntInsn(Opcodes.BIPUSH, sizeOf(call.name()));
    code.out().visitIntInsn(Opcodes.BIPUSH, access.code());
    code.hook("MemoryHooks", "before", "(" + OBJECT + "JJII)" + OBJECT);
    return code.saveObject();
  }

  private static int beforeBulk(Call call, boolean hasBase, Code code) {
    int length = loadAddress(1, hasBase, code);
    if (call.name().equals("setMemory")) {
      code.load(length);
      code.hook("MemoryHooks", "beforeFill", "(" + OBJECT + "JJ)" + OBJECT);
    } else {
      length = loadAddress(length, hasBase, code);
      code.load(length);
      code.hook("MemoryHooks", "beforeCopy", "(" + OBJECT + "J" + OBJECT + "JJ)" + OBJECT);
    }
    int step = code.saveObject();
    code.load(step);
    code.load(length);
    code.hook("MemoryHooks", "allowedBytes", "(" + OBJECT + "J)J");
    code.store(length);
    return step;
  }

  /** Pushes a base, or null, and an offset. Returns the number of the operand after them. */
  private static int loadAddress(int first, boolean hasBase, Code code) {
    if (hasBase) {
      code.load(first);
    } else {
      code.out().visitInsn(Opcodes.ACONST_NULL);
    }
    code.load(hasBase ? first + 1 : first);
    return hasBase ? first + 2 : first + 1;
  }

  private static boolean isBulk(String name) {
    return name.equals("setMemory") || name.equals("copyMemory") || name.equals("copySwapMemory");
  }

  private static MemoryHooks.@Nullable Access accessOf(String name) {
    if (name.startsWith("compareAnd") || name.startsWith("weakCompareAnd")) {
      return MemoryHooks.Access.COMPARE_AND_SET;
    } else if (name.startsWith("getAndSet")) {
      return MemoryHooks.Access.SWAP;
    } else if (name.startsWith("getAndAdd")) {
      return MemoryHooks.Access.ADD;
    } else if (name.startsWith("getAndBitwiseOr")) {
      return MemoryHooks.Access.OR;
    } else if (name.startsWith("put") || name.startsWith("getAnd")) {
      return MemoryHooks.Access.STORE;
    }
    return name.startsWith("get") ? MemoryHooks.Access.LOAD : null;
  }

  private static int sizeOf(String name) {
    for (int i = 0; i < SIZES.length; i++) {
      if (name.contains(TYPES.get(i))) {
        return SIZES[i];
      }
    }
    return 0;
  }
}
