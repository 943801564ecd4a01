package dev.ninelives.harness.internal.explore.instrument;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Libraries often note the process id or the time in a constant, as in {@code static final long PID
 * = ProcessHandle.current().pid()}. That is harmless until the constant is read, so the read is
 * guarded in place of the call.
 */
final class UnreadConstants {
  private static final Set<String> SOURCES =
      Set.of(
          "java/lang/ProcessHandle.current",
          "java/lang/ProcessHandle.pid",
          "java/lang/System.nanoTime",
          "java/lang/System.currentTimeMillis");

  private UnreadConstants() {}

  /**
   * Returns the store of a static initialiser into which alone the result of a call goes, or null.
   */
  static @Nullable FieldInsnNode storeOf(ClassNode type, MethodNode method, MethodInsnNode call) {
    if (!method.name.equals("<clinit>") || (type.access & Opcodes.ACC_INTERFACE) != 0) {
      return null;
    }
    AbstractInsnNode next = call;
    while (next instanceof MethodInsnNode link && SOURCES.contains(link.owner + "." + link.name)) {
      next = next.getNext();
    }
    return next instanceof FieldInsnNode store
            && store.getOpcode() == Opcodes.PUTSTATIC
            && store.owner.equals(type.name)
            && store.desc.equals("J")
        ? store
        : null;
  }

  /**
   * Returns the fields of a class that are filled in that way, each with the reason to refuse a
   * read of it.
   */
  static Map<String, String> in(ClassNode type) {
    Map<String, String> refusals = new HashMap<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call) {
          FieldInsnNode store = storeOf(type, method, call);
          if (store != null) {
            refusals.put(
                store.name, requireNonNull(Forbidden.refusal(call.owner, call.name, call.desc)));
          }
        }
      }
    }
    return refusals;
  }
}
