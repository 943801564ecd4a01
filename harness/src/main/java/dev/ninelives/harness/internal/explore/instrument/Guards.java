package dev.ninelives.harness.internal.explore.instrument;

import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts a hook before each call that the explorer cannot follow. The search takes every branch that
 * can be taken, so a guard fires if any execution reaches it, and only then.
 */
final class Guards {
  static final String HOOKS = Type.getInternalName(Hooks.class);

  private static final String TAKES_OBJECT = "(Ljava/lang/Object;)V";
  private static final String TAKES_EXECUTABLE = "(Ljava/lang/reflect/Executable;)V";
  private static final Set<String> TRAVERSALS =
      Set.of("iterator", "spliterator", "stream", "toArray", "keySet", "values", "entrySet");
  private static final Set<String> ANY_HASH =
      Set.of("java/lang/Object", "java/lang/Enum", "java/util/Objects");
  private static final Set<String> ORDERED_COPIES =
      Set.of("List", "ArrayList", "LinkedList", "Deque", "ArrayDeque", "Queue", "LinkedHashSet");

  private final ClassNode type;
  private final Function<FieldInsnNode, @Nullable String> refusals;
  private final MethodNode method;
  private final InsnList code;

  private Guards(
      ClassNode type, MethodNode method, Function<FieldInsnNode, @Nullable String> refusals) {
    this.type = type;
    this.refusals = refusals;
    this.method = method;
    this.code = method.instructions;
  }

  /** Takes a function that says what is wrong with reading a static field, or returns null. */
  static void addTo(
      ClassNode type, MethodNode method, Function<FieldInsnNode, @Nullable String> refusals) {
    // There is one thread, and a Suspend must be able to leave a frame that holds a monitor.
    method.access &= ~ACC_SYNCHRONIZED;
    method.maxStack += 2;
    Guards guards = new Guards(type, method, refusals);
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      guards.guard(instruction);
    }
  }

  private void guard(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode == MONITORENTER) {
      code.insertBefore(
          instruction,
          new MethodInsnNode(
              INVOKESTATIC,
              "java/util/Objects",
              "requireNonNull",
              "(Ljava/lang/Object;)Ljava/lang/Object;"));
      code.set(instruction, new InsnNode(POP));
    } else if (opcode == MONITOREXIT) {
      code.set(instruction, new InsnNode(POP));
    } else if (opcode == RETURN && method.name.equals("<clinit>")) {
      hook(instruction, "initialized", "()V");
    } else if (instruction instanceof FieldInsnNode field) {
      if (field.owner.equals("java/lang/System") && field.name.equals("in")) {
        refuse(instruction, "does I/O with System.in");
      } else if (opcode == GETSTATIC) {
        refuse(instruction, refusals.apply(field));
      }
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      guardMethodReferences(dynamic);
    } else if (instruction instanceof MethodInsnNode call) {
      guardCall(call);
    }
  }

  private void guardMethodReferences(InvokeDynamicInsnNode dynamic) {
    for (int i = 0; i < dynamic.bsmArgs.length; i++) {
      if (dynamic.bsmArgs[i] instanceof Handle target) {
        String exit = exitHook(target.getOwner(), target.getName());
        if (target.getName().equals("hashCode") && ANY_HASH.contains(target.getOwner())) {
          refuse(dynamic, "may use an identity hash code, through a reference to hashCode");
        } else if (exit == null) {
          refuse(dynamic, Forbidden.refusal(target.getOwner(), target.getName(), target.getDesc()));
        } else {
          dynamic.bsmArgs[i] = new Handle(H_INVOKESTATIC, HOOKS, "exit", exit, false);
        }
      }
    }
  }

  private void guardCall(MethodInsnNode call) {
    String exit = exitHook(call.owner, call.name);
    if (exit != null) {
      hook(call, "exit", exit);
      code.remove(call);
      return;
    }
    if (UnreadConstants.storeOf(type, method, call) == null) {
      refuse(call, Forbidden.refusal(call.owner, call.name, call.desc));
    }
    switch (call.owner + "." + call.name + call.desc) {
      case "java/lang/Thread.sleep(J)V", "java/util/concurrent/locks/LockSupport.parkNanos(J)V" ->
          code.set(call, new InsnNode(POP2));
      case "java/util/concurrent/TimeUnit.sleep(J)V" -> {
        code.insertBefore(call, new InsnNode(POP2));
        code.set(call, new InsnNode(POP));
      }
      default -> {
        guardReflection(call);
        guardHashing(call);
      }
    }
  }

  private void guardReflection(MethodInsnNode call) {
    if (call.owner.equals("java/lang/reflect/Method") && call.name.equals("invoke")) {
      hook(call, "invokes", TAKES_EXECUTABLE, DUP2_X1, POP2, DUP_X2);
    } else if (call.owner.equals("java/lang/reflect/Constructor")
        && call.name.equals("newInstance")) {
      hook(call, "invokes", TAKES_EXECUTABLE, DUP2, POP);
    } else if (call.owner.equals("java/lang/invoke/MethodHandles$Lookup")
        && call.desc.endsWith(")Ljava/lang/invoke/MethodHandle;")) {
      hook(call.getNext(), "lookedUp", "(Ljava/lang/invoke/MethodHandle;)V", DUP);
    }
  }

  private void guardHashing(MethodInsnNode call) {
    // What a hashCode method returns goes to a hash table, whose order is guarded instead.
    boolean inHashCode =
        method.name.equals("hashCode") && (method.access & Opcodes.ACC_STATIC) == 0;
    boolean hashesTop =
        call.getOpcode() == INVOKESTATIC
            ? call.owner.startsWith("java/util/")
                && call.name.startsWith("hash")
                && Type.getArgumentCount(call.desc) == 1
                && call.desc.endsWith("Ljava/lang/Object;)I")
            : call.name.equals("hashCode") && call.desc.equals("()I");
    if (hashesTop) {
      // Only the call shows whether a class's own hashCode uses an identity hash, so this follows
      // it.
      AbstractInsnNode after = call.getNext();
      code.insertBefore(call, new InsnNode(DUP));
      code.insertBefore(after, new InsnNode(Opcodes.SWAP));
      if (inHashCode) {
        code.insertBefore(after, new VarInsnNode(Opcodes.ALOAD, 0));
        hook(after, "hashesFor", "(Ljava/lang/Object;Ljava/lang/Object;)V");
      } else {
        hook(after, "hashes", TAKES_OBJECT);
      }
    }
    boolean onCollection =
        call.owner.startsWith("java/util/") || call.owner.equals("java/lang/Iterable");
    if (!onCollection || inHashCode) {
      return;
    }
    boolean copies =
        ORDERED_COPIES.contains(call.owner.substring("java/util/".length()))
            && call.desc.startsWith("(Ljava/util/Collection;)")
            && !call.name.equals("containsAll");
    copies |=
        call.owner.equals("java/util/LinkedHashMap") && call.desc.equals("(Ljava/util/Map;)V");
    boolean onReceiver = call.getOpcode() != INVOKESTATIC;
    if (copies || (onReceiver && TRAVERSALS.contains(call.name) && call.desc.startsWith("()"))) {
      hook(call, "iterates", TAKES_OBJECT, DUP);
    } else if (onReceiver
        && (call.name.equals("forEach") || call.name.equals("toArray"))
        && Type.getArgumentCount(call.desc) == 1) {
      hook(call, "iterates", TAKES_OBJECT, DUP2, POP);
    }
  }

  /** Returns the descriptor of the hook that stands for a method that ends the JVM, or null. */
  private static @Nullable String exitHook(String owner, String name) {
    if (owner.equals("java/lang/System") && name.equals("exit")) {
      return "(I)V";
    }
    return owner.equals("java/lang/Runtime") && (name.equals("exit") || name.equals("halt"))
        ? "(Ljava/lang/Runtime;I)V"
        : null;
  }

  private void refuse(AbstractInsnNode before, @Nullable String refusal) {
    if (refusal != null) {
      code.insertBefore(before, new LdcInsnNode(refusal));
      hook(before, "refuse", "(Ljava/lang/String;)V");
    }
  }

  /** Calls a hook, after the instructions that copy its argument to the top of the stack. */
  private void hook(AbstractInsnNode before, String name, String descriptor, int... shuffle) {
    for (int opcode : shuffle) {
      code.insertBefore(before, new InsnNode(opcode));
    }
    code.insertBefore(before, new MethodInsnNode(INVOKESTATIC, HOOKS, name, descriptor));
  }
}
