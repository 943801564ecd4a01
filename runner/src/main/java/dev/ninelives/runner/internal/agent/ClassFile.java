package dev.ninelives.runner.internal.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What rewriters need to know of the class that they are in. */
final class ClassFile {
  private final ClassReader reader;
  private final String name;
  private final boolean jdk;
  private final Set<Call> natives = new HashSet<>();
  private final Map<String, Integer> locals = new HashMap<>();
  private boolean methodsRead;

  ClassFile(ClassReader reader, boolean jdk) {
    this.reader = reader;
    this.jdk = jdk;
    name = reader.getClassName();
  }

  String name() {
    return name;
  }

  boolean isJdk() {
    return jdk;
  }

  boolean extendsThread() {
    return "java/lang/Thread".equals(reader.getSuperName());
  }

  /** Says whether a call is of a native method of this class. */
  boolean isOwnNative(Call call) {
    readMethods();
    return natives.contains(new Call(0, call.owner(), call.name(), call.descriptor()));
  }

  /** Returns how many local variables a method has, or -1 if the class declares no such method. */
  int locals(String method, String descriptor) {
    readMethods();
    return locals.getOrDefault(method + descriptor, -1);
  }

  /**
   * Returns the calls in the constant pool, which is far quicker to read than the code, and the
   * JDK's native methods.
   */
  List<Call> calls() {
    List<Call> calls = new ArrayList<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      int tag = offset == 0 ? 0 : reader.readByte(offset - 1);
      if (tag == 10 || tag == 11) { // CONSTANT_Methodref and CONSTANT_InterfaceMethodref
        int nameAndType = reader.getItem(reader.readUnsignedShort(offset + 2));
        calls.add(
            new Call(
                0,
                reader.readClass(offset, buffer),
                reader.readUTF8(nameAndType, buffer),
                reader.readUTF8(nameAndType + 2, buffer)));
      }
    }
    if (jdk) {
      readMethods();
      calls.addAll(natives);
    }
    return calls;
  }

  private void readMethods() {
    if (methodsRead) {
      return;
    }
    methodsRead = true;
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String method,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            if ((access & Opcodes.ACC_NATIVE) != 0) {
              natives.add(new Call(0, name, method, descriptor));
            }
            return new MethodVisitor(Opcodes.ASM9) {
              @Override
              public void visitMaxs(int maxStack, int maxLocals) {
                locals.put(method + descriptor, maxLocals);
              }
            };
          }
        },
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }
}
