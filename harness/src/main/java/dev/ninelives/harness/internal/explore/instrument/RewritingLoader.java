package dev.ninelives.harness.internal.explore.instrument;

import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Loads a rewritten copy of every class but those of the JDK and of ninelives itself. The built-in
 * protocols are rewritten like any user's.
 */
public final class RewritingLoader extends SubjectLoaders.Loader {
  private static final String OBJECT = "java/lang/Object";

  private final Map<String, Map<String, String>> unreadConstants = new HashMap<>();
  private final AtomicInteger callSites = new AtomicInteger();

  public RewritingLoader(SubjectLoaders files) {
    super(files);
  }

  @Override
  protected @Nullable Class<?> defineOwn(String name) throws ClassNotFoundException {
    try {
      byte[] original = isShared(name) ? null : classFile(name);
      if (original == null) {
        return null;
      }
      byte[] bytes = rewrite(original);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException | AnalyzerException | RuntimeException | LinkageError e) {
      // Were this thrown into the user's code, it would count as a failure of that code.
      Hooks.refuse("uses the class " + name + ", which cannot be rewritten (" + e + ")");
      throw new ClassNotFoundException(name, e);
    }
  }

  private static boolean isShared(String name) {
    return name.startsWith("java.")
        || SubjectLoaders.isApi(name)
        || name.startsWith("dev.ninelives.objects.internal.")
        || name.startsWith("dev.ninelives.runner.internal.")
        || name.startsWith("dev.ninelives.harness.internal.");
  }

  private byte @Nullable [] classFile(String name) throws IOException {
    byte[] bytes = files.classFile(name);
    String path = name.replace('.', '/');
    if (bytes != null || Forbidden.isJdk(path)) {
      return bytes;
    }
    try (InputStream in = getParent().getResourceAsStream(path + ".class")) {
      return in == null ? null : in.readAllBytes();
    }
  }

  private byte[] rewrite(byte[] original) throws AnalyzerException {
    Set<String> tooLarge = new HashSet<>();
    while (true) {
      try {
        return rewrite(original, tooLarge);
      } catch (MethodTooLargeException e) {
        if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
      }
    }
  }

  private byte[] rewrite(byte[] original, Set<String> tooLarge) throws AnalyzerException {
    ClassNode type = new ClassNode();
    new ClassReader(original).accept(type, ClassReader.SKIP_FRAMES);
    ensureInitializer(type);
    boolean hasFrames = (type.version & 0xffff) >= Opcodes.V1_6;
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0) {
        Guards.addTo(type, method, this::refusalOf);
        if (method.name.equals("<clinit>") || tooLarge.contains(method.name + method.desc)) {
          StackCapture.bypassHandlers(method);
        } else {
          StackCapture.addTo(type.name, method, callSites);
        }
      }
    }
    ClassWriter writer =
        new ClassWriter(hasFrames ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS) {
          @Override
          protected String getCommonSuperClass(String first, String second) {
            List<String> shared = superclasses(first);
            shared.retainAll(superclasses(second));
            return shared.isEmpty() ? OBJECT : shared.get(0);
          }
        };
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Says what is wrong with reading a field, if it is one of the {@link UnreadConstants}. */
  private @Nullable String refusalOf(FieldInsnNode field) {
    for (String owner : field.desc.equals("J") ? superclasses(field.owner) : List.<String>of()) {
      String refusal =
          unreadConstants.computeIfAbsent(owner, this::unreadConstantsIn).get(field.name);
      if (refusal != null) {
        return refusal + ", through the static field " + owner.replace('/', '.') + "." + field.name;
      }
    }
    return null;
  }

  private Map<String, String> unreadConstantsIn(String internalName) {
    try {
      byte[] bytes = classFile(internalName.replace('/', '.'));
      ClassNode type = new ClassNode();
      if (bytes != null) {
        new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
      }
      return UnreadConstants.in(type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A class with static fields reports its initialisation, so it needs an initialiser. */
  private static void ensureInitializer(ClassNode type) {
    for (MethodNode method : type.methods) {
      if (method.name.equals("<clinit>")) {
        return;
      }
    }
    for (FieldNode field : type.fields) {
      if ((field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) == Opcodes.ACC_STATIC) {
        MethodNode initializer = new MethodNode(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        initializer.instructions.add(new InsnNode(Opcodes.RETURN));
        type.methods.add(initializer);
        return;
      }
    }
  }

  /** Lists a class and those above it, without loading any that is to be rewritten. */
  private List<String> superclasses(String internalName) {
    List<String> chain = new ArrayList<>();
    try {
      for (String current = internalName; !current.equals(OBJECT); ) {
        chain.add(current);
        String name = current.replace('/', '.');
        byte[] bytes = isShared(name) ? null : classFile(name);
        if (bytes == null) {
          Class<?> above = Class.forName(name, false, getParent()).getSuperclass();
          current = above == null ? OBJECT : above.getName().replace('.', '/');
        } else {
          current = new ClassReader(bytes).getSuperName();
        }
      }
    } catch (ClassNotFoundException expected) {
      // An optional dependency that is absent: no value of the type will ever exist.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return chain;
  }
}
