package dev.ninelives.harness.internal.explore.instrument;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What rewritten code calls. One thread at a time runs such code, so the state here is static. */
public final class Hooks {
  private static final StackWalker CALLERS =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** Set by each call that may lead to a step. */
  public static boolean called;

  private static @Nullable Listener listener;

  /** Whoever runs the rewritten code. Its first two methods do not return. */
  public interface Listener {
    void exit(int status);

    /** The code does something that cannot be explored, such as {@code reads a clock}. */
    void refuse(String refusal);

    /** The static initialiser of this class is at its end. */
    void initialized(Class<?> type);
  }

  private Hooks() {}

  public static void listen(Listener next) {
    listener = next;
  }

  public static void exit(int status) {
    requireNonNull(listener).exit(status);
  }

  /** Stands for {@code Runtime.exit} and {@code Runtime.halt}. */
  public static void exit(Runtime runtime, int status) {
    exit(status);
  }

  public static void refuse(String refusal) {
    requireNonNull(listener).refuse(refusal);
  }

  public static void initialized() {
    requireNonNull(listener).initialized(CALLERS.getCallerClass());
  }

  /** Comes before a call through reflection. */
  public static void invokes(@Nullable Executable target) {
    if (target == null) {
      return;
    }
    String owner = Type.getInternalName(target.getDeclaringClass());
    String refusal =
        target instanceof Method method
            ? Forbidden.refusal(owner, method.getName(), Type.getMethodDescriptor(method))
            : Forbidden.refusal(
                owner, "<init>", Type.getConstructorDescriptor((Constructor<?>) target));
    if (refusal != null) {
      refuse(refusal);
    }
  }

  /** Comes after a method handle has been looked up. */
  public static void lookedUp(MethodHandle handle) {
    try {
      invokes(MethodHandles.reflectAs(Executable.class, handle));
    } catch (IllegalArgumentException | ClassCastException expected) {
      // It stands for no method, but for an invoker or the like.
    }
  }

  /** Comes after the {@code hashCode} method of {@code owner} has asked for a hash code. */
  public static void hashesFor(@Nullable Object value, Object owner) {
    if (IdentityHashes.decideHashOf(value)) {
      IdentityHashes.usedBy(owner);
    }
  }

  /** Comes after a hash code has been asked for anywhere else. */
  public static void hashes(@Nullable Object value) {
    if (IdentityHashes.decideHashOf(value)) {
      refuse("uses an identity hash code, which differs from JVM to JVM");
    }
  }

  /** Comes before a collection is gone through. */
  public static void iterates(@Nullable Object collection) {
    if (IdentityHashes.decideOrderOf(collection)) {
      refuse(
          "goes through a set or map whose order differs from JVM to JVM"
              + " (use a LinkedHashSet, TreeSet, EnumSet or the like)");
    }
  }
}
