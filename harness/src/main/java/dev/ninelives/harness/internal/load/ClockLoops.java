package dev.ninelives.harness.internal.load;

import dev.ninelives.runner.internal.worker.OwnCallLog;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds out whether a clock could end a wait: whether a loop, or anything that a loop calls, reads
 * one. Methods are told apart by name alone, so it errs on the side of yes.
 */
final class ClockLoops {
  private ClockLoops() {}

  static boolean existIn(Collection<ClassNode> classes) {
    Set<String> repeated = new HashSet<>();
    for (int known = -1; known < repeated.size(); ) {
      known = repeated.size();
      for (ClassNode type : classes) {
        if (type.methods.stream().anyMatch(method -> repeatsClockCall(type, method, repeated))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Adds the names of the methods that this one calls again and again. */
  private static boolean repeatsClockCall(ClassNode type, MethodNode method, Set<String> repeated) {
    InsnList code = method.instructions;
    int loopStart = repeated.contains(nameOf(type.name, method.name)) ? 0 : code.size();
    for (int i = code.size() - 1; i >= 0; i--) {
      AbstractInsnNode instruction = code.get(i);
      MethodInsnNode callee = OwnCallRewriter.calleeOf(instruction);
      if (instruction instanceof JumpInsnNode jump && code.indexOf(jump.label) < i) {
        loopStart = Math.min(loopStart, code.indexOf(jump.label));
      } else if (callee != null
          && (i >= loopStart
              || (callee.owner + callee.name + callee.desc)
                  .equals(type.name + method.name + method.desc)
              || (instruction instanceof InvokeDynamicInsnNode lambda
                  && repeated.contains(lambda.name)))) {
        if (OwnCallRewriter.useOf(instruction) == OwnCallLog.Use.CLOCK) {
          return true;
        }
        repeated.add(nameOf(callee.owner, callee.name));
      }
    }
    return false;
  }

  private static String nameOf(String owner, String method) {
    return method.equals("<init>") ? owner : method;
  }
}
