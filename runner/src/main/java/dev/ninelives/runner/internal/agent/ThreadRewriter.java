package dev.ninelives.runner.internal.agent;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;

/** The calls by which a thread starts, waits, or wakes another. */
final class ThreadRewriter implements Rewriter {
  private static final String THREAD = "java/lang/Thread";
  private static final String VIRTUAL_THREAD = "java/lang/VirtualThread";
  private static final Set<String> TIMES =
      Set.of("()V", "(J)V", "(JI)V", "(Ljava/time/Duration;)V");

  @Override
  public boolean coversJdkClass(String className) {
    return ClockRewriter.keepsTime(className)
        || className.equals("sun/misc/Unsafe")
        || className.equals(VIRTUAL_THREAD);
  }

  @Override
  public boolean matches(ClassFile caller, Call call) {
    if (caller.name().equals(VIRTUAL_THREAD)) {
      return call.name().equals("inheritScopedValueBindings"); // Only its start calls that.
    }
    return switch (call.name()) {
      case "parkVirtualThread", "unparkVirtualThread" -> caller.isJdk();
      case "start0" -> call.owner().equals(THREAD);
      case "park", "unpark" -> call.owner().equals("jdk/internal/misc/Unsafe");
      case "wait" ->
          TIMES.contains(call.descriptor())
              && !call.descriptor().contains("L")
              && call.opcode() != Opcodes.INVOKESTATIC;
      case "sleep" ->
          isOfThread(caller, call)
              && !caller.name().equals(THREAD)
              && !call.descriptor().equals("()V");
      case "yield", "onSpinWait" ->
          isOfThread(caller, call) && !caller.isJdk() && call.descriptor().equals("()V");
      default -> false;
    };
  }

  /** A subclass of {@code Thread} calls the static methods under its own name. */
  private static boolean isOfThread(ClassFile caller, Call call) {
    return TIMES.contains(call.descriptor())
        && (call.opcode() == 0 || call.opcode() == Opcodes.INVOKESTATIC)
        && (call.owner().equals(THREAD)
            || (call.owner().equals(caller.name())
                && caller.extendsThread()
                && caller.locals(call.name(), call.descriptor()) < 0));
  }

  @Override
  public void rewrite(ClassFile caller, Call call, Code code) {
    switch (call.name()) {
      case "inheritScopedValueBindings" -> {
        code.saveOperands(call);
        code.load(0);
        code.hook("ThreadHooks", "beforeStart", "(Ljava/lang/Object;)V");
        code.callAgain(call);
      }
      case "parkVirtualThread" -> {
        if (call.descriptor().equals("()V")) {
          code.hook("ThreadHooks", "beforeVirtualPark", "()V");
        } else {
          code.hook("ThreadHooks", "parkVirtualThread", "(J)J");
        }
        code.call(call);
        code.hook("ThreadHooks", "afterPark", "()V");
      }
      case "start0", "unpark", "unparkVirtualThread" -> {
        code.out().visitInsn(Opcodes.DUP);
        code.hook(
            "ThreadHooks",
            call.name().equals("start0") ? "beforeStart" : "beforeUnpark",
            "(Ljava/lang/Object;)V");
        code.call(call);
      }
      case "park" -> {
        code.saveOperands(call);
        code.load(1);
        code.load(2);
        code.hook("ThreadHooks", "beforePark", "(ZJ)J");
        code.store(2);
        code.callAgain(call);
        code.hook("ThreadHooks", "afterPark", "()V");
      }
      case "wait" ->
          code.hook(
              "ThreadHooks", "waitOn", "(Ljava/lang/Object;" + call.descriptor().substring(1));
      default -> code.hook("ThreadHooks", staticHook(call), call.descriptor());
    }
  }

  @Override
  public @Nullable Handle reference(Call call) {
    return call.opcode() == Opcodes.INVOKESTATIC
        ? new Handle(
            Opcodes.H_INVOKESTATIC,
            HOOKS + "ThreadHooks",
            staticHook(call),
            call.descriptor(),
            false)
        : null;
  }

  private static String staticHook(Call call) {
    return call.name().equals("sleep") ? "sleep" : "spin";
  }
}
