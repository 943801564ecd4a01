package dev.ninelives.runner.internal.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Hands each call in a class to the rewriter that it belongs to. */
final class CallVisitor extends ClassVisitor {
  private final ClassFile type;
  private final List<Rewriter> rewriters;

  CallVisitor(ClassVisitor out, ClassFile type, List<Rewriter> rewriters) {
    super(Opcodes.ASM9, out);
    this.type = type;
    this.rewriters = rewriters;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    int opcode = (access & Opcodes.ACC_STATIC) == 0 ? Opcodes.INVOKEVIRTUAL : Opcodes.INVOKESTATIC;
    Call self = new Call(opcode, type.name(), name, descriptor);
    for (Rewriter rewriter : rewriters) {
      if ((access & Opcodes.ACC_NATIVE) != 0 && rewriter.wrapsNative(type, self)) {
        super.visitMethod(
                access, FileCallRewriter.NATIVE_PREFIX + name, descriptor, signature, exceptions)
            .visitEnd();
        FileCallRewriter.writeWrapper(
            self,
            super.visitMethod(
                access & ~Opcodes.ACC_NATIVE, name, descriptor, signature, exceptions));
        return null;
      }
    }
    MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
    return new MethodVisitor(Opcodes.ASM9, out) {
      @Override
      public void visitMethodInsn(
          int how, String owner, String callee, String takes, boolean isInterface) {
        Call call = new Call(how, owner, callee, takes, isInterface);
        Rewriter rewriter = rewriterOf(call);
        if (rewriter == null) {
          out.visitMethodInsn(how, owner, callee, takes, isInterface);
        } else {
          rewriter.rewrite(type, call, new Code(out, type.locals(name, descriptor)));
        }
      }

      @Override
      public void visitInvokeDynamicInsn(
          String callee, String takes, Handle bootstrap, Object... arguments) {
        Object[] replaced = arguments.clone();
        // A serializable lambda checks its target by name when it is read back.
        for (int i = 0; bootstrap.getName().equals("metafactory") && i < replaced.length; i++) {
          replaced[i] = replaced[i] instanceof Handle handle ? reference(handle) : replaced[i];
        }
        out.visitInvokeDynamicInsn(callee, takes, bootstrap, replaced);
      }
    };
  }

  private Handle reference(Handle handle) {
    int opcode =
        handle.getTag() == Opcodes.H_INVOKESTATIC ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
    Call call = new Call(opcode, handle.getOwner(), handle.getName(), handle.getDesc());
    Rewriter rewriter = rewriterOf(call);
    Handle hook = rewriter == null ? null : rewriter.reference(call);
    return hook == null ? handle : hook;
  }

  private @Nullable Rewriter rewriterOf(Call call) {
    for (Rewriter rewriter : rewriters) {
      if (rewriter.matches(type, call)) {
        return rewriter;
      }
    }
    return null;
  }
}
