package dev.ninelives.runner.internal.agent;

import dev.ninelives.runner.internal.agent.hooks.NativeCalls;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The native methods by which the JDK reaches files, as {@link NativeCalls} lists them. Where their
 * class is not yet loaded, each gets a Java method in front of it, which also catches libraries
 * that call it by reflection. A class that is loaded cannot gain methods, so there the calls are
 * replaced.
 */
final class FileCallRewriter implements Rewriter {
  static final String NATIVE_PREFIX = "$ninelives$";

  private static final String FILE = "java/io/File";
  private static final String FILE_SYSTEM = "java/io/FileSystem";
  private static final String DESCRIPTOR = "java/io/FileDescriptor";

  private final Set<String> loaded = new HashSet<>();

  void markLoaded(String className) {
    loaded.add(className);
  }

  @Override
  public boolean coversJdkClass(String className) {
    return className.equals(FILE)
        || (NativeCalls.hasOwner(className) && !className.equals(FILE_SYSTEM));
  }

  @Override
  public boolean matches(ClassFile caller, Call call) {
    if (NativeCalls.kindOf(call.owner(), call.name()) == null) {
      return false;
    } else if (call.owner().equals(DESCRIPTOR) && call.name().equals("sync")) {
      return NativeCalls.isSyncNative();
    }
    return call.owner().equals(FILE_SYSTEM)
        || (loaded.contains(caller.name()) && caller.isOwnNative(call));
  }

  @Override
  public boolean wrapsNative(ClassFile owner, Call call) {
    return NativeCalls.kindOf(call.owner(), call.name()) != null
        && !loaded.contains(owner.name())
        && owner.isOwnNative(call);
  }

  @Override
  public void rewrite(ClassFile caller, Call call, Code code) {
    code.saveOperands(call);
    callHook(call, "", code);
  }

  @Override
  public @Nullable Handle reference(Call call) {
    return call.owner().equals(DESCRIPTOR)
        ? new Handle(
            Opcodes.H_INVOKESTATIC, HOOKS + "FileHooks", "sync", "(L" + DESCRIPTOR + ";)V", false)
        : null;
  }

  /** Writes the body of the Java method that stands in for a native one. */
  static void writeWrapper(Call call, MethodVisitor out) {
    out.visitCode();
    Code code = new Code(out, 0);
    code.declare(call.operands());
    callHook(call, NATIVE_PREFIX, code);
    out.visitInsn(Type.getReturnType(call.descriptor()).getOpcode(Opcodes.IRETURN));
    out.visitMaxs(0, 0);
    out.visitEnd();
  }

  private static void callHook(Call call, String prefix, Code code) {
    code.out().visitLdcInsn(NativeCalls.key(call.owner(), prefix, call.name(), call.descriptor()));
    code.loadAllBoxed();
    code.hook("FileHooks", "call", "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/Object;");
    code.unbox(Type.getReturnType(call.descriptor()));
  }
}
