package dev.ninelives.harness.internal.load;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * State that lanes of one JVM would share, and that could stand in for what a kill should erase.
 * The search errs on the side of finding some, which only costs speed.
 *
 * @param reach how far it is shared
 * @param cause the field or call that gave it away, or the empty string
 */
public record StaticState(Reach reach, String cause) {
  private static final Set<String> IMMUTABLE =
      Set.of("String", "Long", "Integer", "Short", "Byte", "Boolean", "Character", "Double");
  private static final Pattern JVM_WIDE =
      Pattern.compile(
          "java/lang/System\\.(setProperty|clearProperty|[gs]etProperties)"
              + "|java/\\S+\\.setDefault\\w*");
  private static final Pattern HIDES_CLASSES =
      Pattern.compile(
          "java/lang/Class\\.forName|\\S+\\.loadClass|java/util/ServiceLoader\\.load|java/lang/reflect/Method\\.invoke");

  /** How far state is shared. */
  public enum Reach {
    NONE,
    /** A class loader for each life keeps it apart. */
    CLASSES,
    /** Only a JVM for each life does. */
    JVM
  }

  static StaticState of(Map<String, ClassNode> classes) {
    List<String> causes = new ArrayList<>();
    for (ClassNode type : classes.values()) {
      String owner = type.name.substring(type.name.lastIndexOf('/') + 1);
      for (FieldNode field : type.fields) {
        if (has(field.access, Opcodes.ACC_STATIC)
            && !has(field.access, Opcodes.ACC_SYNTHETIC)
            && !isConstant(field, classes, new HashSet<>())) {
          causes.add(0, "the static field " + owner + "." + field.name);
        }
      }
      for (MethodNode method : type.methods) {
        String place = " in " + owner + "." + method.name;
        if (has(method.access, Opcodes.ACC_STATIC | Opcodes.ACC_SYNCHRONIZED)) {
          causes.add("a lock" + place);
        }
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction.getOpcode() == Opcodes.MONITORENTER) {
            causes.add("a lock" + place);
          } else if (instruction instanceof MethodInsnNode call) {
            String callee = call.owner + "." + call.name;
            if (JVM_WIDE.matcher(callee).matches()) {
              return new StaticState(Reach.JVM, "the call of " + call.name + place);
            }
            if (hidesClasses(callee)) {
              causes.add("code reached by reflection" + place);
            }
          }
        }
      }
    }
    return causes.isEmpty()
        ? new StaticState(Reach.NONE, "")
        : new StaticState(Reach.CLASSES, causes.get(0));
  }

  /** Says whether a call, given as {@code owner.name}, can reach code that no scan sees. */
  static boolean hidesClasses(String callee) {
    return HIDES_CLASSES.matcher(callee).matches();
  }

  private static boolean isConstant(
      FieldNode field, Map<String, ClassNode> classes, Set<String> visiting) {
    Type type = Type.getType(field.desc);
    if (!has(field.access, Opcodes.ACC_FINAL) || type.getSort() == Type.ARRAY) {
      return false;
    }
    if (type.getSort() != Type.OBJECT) {
      return true;
    }
    String name = type.getInternalName();
    if (name.startsWith("java/lang/")
        && IMMUTABLE.contains(name.substring("java/lang/".length()))) {
      return true;
    }
    ClassNode node = classes.get(name);
    return node != null
        && has(node.access, Opcodes.ACC_FINAL)
        && node.superName.matches("java/lang/(Object|Enum|Record)")
        && (!visiting.add(name)
            || node.fields.stream()
                .filter(inner -> !has(inner.access, Opcodes.ACC_STATIC))
                .allMatch(inner -> isConstant(inner, classes, visiting)));
  }

  private static boolean has(int access, int flags) {
    return (access & flags) == flags;
  }
}
