package dev.ninelives.scenarios;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Workload;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a program may rely on in some types, as one fact a line. A later release may add facts and
 * must keep these. So it can add a method, but no abstract one to a type that users implement.
 */
final class ApiSignatures {
  private ApiSignatures() {}

  static SortedSet<String> of(Collection<Class<?>> types) {
    SortedSet<String> lines = new TreeSet<>();
    for (Class<?> type : types) {
      if (isVisible(type)) {
        factsOf(type).forEach(fact -> lines.add(shorten(type.getName() + ": " + fact)));
      }
    }
    return lines;
  }

  private static List<String> factsOf(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add(
        (type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class")
            + (type.getTypeParameters().length == 0
                ? ""
                : Arrays.toString(type.getTypeParameters())));
    addSupertypes(type, facts);
    boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    if (open && !isImplementedByNinelivesAlone(type)) {
      facts.add(
          "can be extended by writing "
              + Arrays.stream(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(method -> method.getName() + "/" + method.getParameterCount())
                  .sorted()
                  .toList());
    }
    Stream.of(type.getConstructors()).forEach(one -> facts.add(one.toGenericString()));
    Stream.of(type.getFields()).forEach(one -> facts.add(one.toGenericString()));
    Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> isVisible(method) && !isFromTheJdk(method))
        .forEach(method -> facts.add(signatureOf(method, open)));
    return facts;
  }

  /** The Javadoc of that package reserves the right to add methods to these. */
  private static boolean isImplementedByNinelivesAlone(Class<?> type) {
    return type.getPackage().equals(Consensus.class.getPackage())
        && type != Consensus.class
        && type != Workload.class;
  }

  private static void addSupertypes(Class<?> type, List<String> facts) {
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(above -> above != Object.class)
        .forEach(
            above -> {
              if (isVisible(above)) {
                facts.add("is a " + above.getName());
              }
              if (above.getClassLoader() != null) {
                addSupertypes(above, facts);
              }
            });
  }

  /** Leaves out which class declares a method, and whether it has a body. */
  private static String signatureOf(Method method, boolean open) {
    int kept = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | (open ? Modifier.FINAL : 0);
    return Modifier.toString(method.getModifiers() & kept)
        + " "
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + "("
        + namesOf(method.getGenericParameterTypes())
        + (method.isVarArgs() ? "...)" : ")")
        + (method.getExceptionTypes().length == 0 ? "" : " throws ")
        + namesOf(method.getGenericExceptionTypes());
  }

  private static String namesOf(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static String shorten(String line) {
    return line.replace("dev.ninelives.", "").replace("java.lang.", "");
  }

  private static boolean isFromTheJdk(Method method) {
    return method.getDeclaringClass().getClassLoader() == null;
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers()) && !type.getName().contains(".internal.");
  }
}
