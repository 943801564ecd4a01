package dev.ninelives.runner.internal.agent;

import org.objectweb.asm.Opcodes;

/** The calls by which users' code ends its JVM, starts a process, or loads native code. */
final class RuntimeRewriter implements Rewriter {
  @Override
  public boolean coversJdkClass(String className) {
    return className.equals("java/lang/ProcessBuilder");
  }

  @Override
  public boolean matches(ClassFile caller, Call call) {
    return switch (call.name()) {
      case "exit", "halt", "load", "loadLibrary" ->
          call.owner().equals("java/lang/System") || call.owner().equals("java/lang/Runtime");
      case "start" -> call.owner().equals("java/lang/ProcessImpl");
      case "nativeLinker" -> call.owner().equals("java/lang/foreign/Linker");
      default -> false;
    };
  }

  @Override
  public void rewrite(ClassFile caller, Call call, Code code) {
    if (call.descriptor().equals("(I)V")) {
      code.out().visitInsn(Opcodes.DUP);
      code.hook("RuntimeHooks", "beforeExit", "(I)V");
    } else if (call.name().equals("start")) {
      code.hook("RuntimeHooks", "beforeChildProcess", "()V");
    } else {
      code.out().visitLdcInsn(caller.name().replace('/', '.'));
      code.hook("RuntimeHooks", "beforeNativeCode", "(Ljava/lang/String;)V");
    }
    code.call(call);
  }
}
