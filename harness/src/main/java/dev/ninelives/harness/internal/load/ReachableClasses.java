package dev.ninelives.harness.internal.load;

import dev.ninelives.harness.internal.base.Digests;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The code that a subject may run: every instance method of a class that it may build, and the
 * static methods that those call. So a protocol nested in a test class does not bring in the tests.
 */
public final class ReachableClasses {
  private final SubjectLoaders files;
  private final Map<String, ClassNode> classes = new LinkedHashMap<>();
  private final Set<String> built = new HashSet<>();
  private final Set<MethodNode> reached = new HashSet<>();
  private final Deque<MethodNode> pending = new ArrayDeque<>();

  private ReachableClasses(SubjectLoaders files) {
    this.files = files;
  }

  /**
   * Returns the classes by internal name, each with just its reachable methods. It starts from the
   * subject's class and from those that parameters name.
   */
  public static Map<String, ClassNode> of(Subject subject) {
    try (SubjectLoaders files = new SubjectLoaders(subject.classPath())) {
      return new ReachableClasses(files).search(subject);
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the classes of " + subject.className(), e);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InconclusiveException(
          "a class file of " + subject.className() + " is not readable: " + e);
    }
  }

  /** Returns the same text for the same classes, wherever they lie. Ledgers depend on it. */
  public static String digest(Map<String, ClassNode> classes) {
    StringBuilder digest = new StringBuilder();
    for (ClassNode type : classes.values()) {
      ClassWriter bytes = new ClassWriter(0);
      type.accept(bytes);
      digest.append(Digests.of(bytes.toByteArray()));
    }
    return digest.toString();
  }

  private Map<String, ClassNode> search(Subject subject) throws IOException {
    build(subject.className().replace('.', '/'));
    for (String value : subject.parameters().values()) {
      if (Catalog.isClassName(value)) {
        build(value.replace('.', '/'));
      }
    }
    for (MethodNode method = pending.poll(); method != null; method = pending.poll()) {
      for (AbstractInsnNode instruction : method.instructions) {
        follow(instruction);
      }
    }
    classes.values().forEach(type -> type.methods.retainAll(reached));
    return classes;
  }

  private void follow(AbstractInsnNode instruction) throws IOException {
    if (instruction instanceof MethodInsnNode call) {
      call(call.owner, call.name, call.desc);
    } else if (instruction instanceof FieldInsnNode field) {
      load(field.owner);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
      for (Object argument : lambda.bsmArgs) {
        if (argument instanceof Handle handle) {
          call(handle.getOwner(), handle.getName(), handle.getDesc());
        }
      }
      // A lambda has the default methods of its interface.
      build(Type.getReturnType(lambda.desc).getInternalName());
    } else if (instruction instanceof LdcInsnNode constant
        && constant.cst instanceof Type type
        && type.getSort() == Type.OBJECT
        && !(constant.getNext() instanceof MethodInsnNode next
            && next.name.equals("desiredAssertionStatus"))) {
      build(type.getInternalName()); // A class literal may be on its way to reflection.
    }
  }

  private void call(String owner, String name, String descriptor) throws IOException {
    if (name.equals("<init>")) {
      build(owner);
    }
    for (ClassNode type = load(owner); type != null; type = load(type.superName)) {
      for (MethodNode method : type.methods) {
        if (method.name.equals(name) && method.desc.equals(descriptor)) {
          reach(method);
        }
      }
    }
  }

  private void build(@Nullable String name) throws IOException {
    ClassNode type = load(name);
    if (type != null && built.add(type.name)) {
      type.methods.stream()
          .filter(method -> (method.access & Opcodes.ACC_STATIC) == 0)
          .forEach(this::reach);
      build(type.superName);
      for (String face : type.interfaces) {
        build(face);
      }
    }
  }

  private @Nullable ClassNode load(@Nullable String name) throws IOException {
    if (name == null || classes.containsKey(name)) {
      return name == null ? null : classes.get(name);
    }
    String className = name.replace('/', '.');
    byte[] bytes =
        !Catalog.isClassName(className) || SubjectLoaders.isShared(className)
            ? null
            : files.classFile(className);
    if (bytes == null) {
      return null;
    }
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
    classes.put(name, type);
    type.methods.stream().filter(method -> method.name.equals("<clinit>")).forEach(this::reach);
    load(type.superName);
    for (String face : type.interfaces) {
      load(face);
    }
    return type;
  }

  private void reach(MethodNode method) {
    if (reached.add(method)) {
      pending.add(method);
    }
  }
}
