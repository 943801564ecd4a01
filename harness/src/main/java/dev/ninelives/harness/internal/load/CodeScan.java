package dev.ninelives.harness.internal.load;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What the reachable code of a subject shows.
 *
 * @param statics what lanes would share
 * @param isConsensus whether the class implements {@link Consensus}
 * @param records whether it calls {@link Life#invoke}
 * @param mayEnter whether it calls {@link Life#enter}, or could by reflection
 * @param numbersLives whether it calls {@link Life#number} or {@link Life#id}
 * @param nearHooks methods that never run, and are named like one of {@code Workload} that the
 *     class does not override
 */
public record CodeScan(
    StaticState statics,
    boolean isConsensus,
    boolean records,
    boolean mayEnter,
    boolean numbersLives,
    List<NearHook> nearHooks) {
  private static final String LIFE = Type.getInternalName(Life.class);
  private static final String CONSENSUS = Type.getInternalName(Consensus.class);
  private static final String FILE_WORKLOAD = Type.getInternalName(FileWorkload.class);
  private static final String HOOK = "(L" + LIFE + ";)V";
  private static final String FILE_HOOK = "(L" + LIFE + ";Ljava/nio/file/Path;)V";
  private static final Map<String, String> OPTIONAL_HOOKS =
      new TreeMap<>(Map.of("setUp", HOOK, "recover", HOOK, "audit", HOOK));
  private static final Map<String, String> OPTIONAL_FILE_HOOKS =
      new TreeMap<>(
          Map.of("prepare", "(Ljava/nio/file/Path;)V", "recover", FILE_HOOK, "audit", FILE_HOOK));

  /** A method as it is declared, such as {@code audit()}, and the hook that it resembles. */
  public record NearHook(String declared, String hook) {}

  private record Callee(String owner, String name, String descriptor) {}

  /** Takes the {@link ReachableClasses} of the class with this name. */
  public static CodeScan of(String className, Map<String, ClassNode> classes) {
    Set<Callee> callees = new HashSet<>();
    for (ClassNode type : classes.values()) {
      type.methods.forEach(method -> method.instructions.forEach(one -> addCallees(one, callees)));
    }
    boolean reflects =
        callees.stream().anyMatch(one -> StaticState.hidesClasses(one.owner() + "." + one.name()));
    List<ClassNode> own = new ArrayList<>();
    addWithSupertypes(className.replace('.', '/'), classes, own);
    List<MethodNode> methods = own.stream().flatMap(type -> type.methods.stream()).toList();
    return new CodeScan(
        StaticState.of(classes),
        own.stream().anyMatch(type -> type.interfaces.contains(CONSENSUS)),
        callsLife("invoke", callees),
        reflects || callsLife("enter", callees),
        callsLife("number", callees) || callsLife("id", callees),
        reflects
            ? List.of()
            : nearHooks(
                methods,
                callees,
                own.stream().anyMatch(type -> type.interfaces.contains(FILE_WORKLOAD))
                    ? OPTIONAL_FILE_HOOKS
                    : OPTIONAL_HOOKS));
  }

  private static void addCallees(AbstractInsnNode instruction, Set<Callee> callees) {
    if (instruction instanceof MethodInsnNode call) {
      callees.add(new Callee(call.owner, call.name, call.desc));
    } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
      for (Object argument : lambda.bsmArgs) {
        if (argument instanceof Handle handle) {
          callees.add(new Callee(handle.getOwner(), handle.getName(), handle.getDesc()));
        }
      }
    }
  }

  private static void addWithSupertypes(
      String name, Map<String, ClassNode> classes, List<ClassNode> all) {
    ClassNode type = classes.get(name);
    if (type != null) {
      all.add(type);
      addWithSupertypes(type.superName, classes, all);
      type.interfaces.forEach(face -> addWithSupertypes(face, classes, all));
    }
  }

  private static boolean callsLife(String method, Set<Callee> callees) {
    return callees.stream().anyMatch(one -> one.owner().equals(LIFE) && one.name().equals(method));
  }

  private static List<NearHook> nearHooks(
      List<MethodNode> methods, Set<Callee> callees, Map<String, String> hooks) {
    Set<String> called =
        callees.stream().map(one -> one.name() + one.descriptor()).collect(Collectors.toSet());
    List<NearHook> found = new ArrayList<>();
    for (String hook : hooks.keySet()) {
      if (methods.stream()
          .noneMatch(one -> one.name.equals(hook) && one.desc.equals(hooks.get(hook)))) {
        methods.stream()
            .filter(one -> one.name.equalsIgnoreCase(hook) && !called.contains(one.name + one.desc))
            .forEach(one -> found.add(new NearHook(declaration(one), hook)));
      }
    }
    return found;
  }

  private static String declaration(MethodNode method) {
    return Arrays.stream(Type.getArgumentTypes(method.desc))
        .map(type -> type.getClassName().replaceFirst(".*[.$]", ""))
        .collect(Collectors.joining(", ", method.name + "(", ")"));
  }
}
