package dev.ninelives.runner.internal.agent;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;

/** Sends the calls of one Java API to the hooks. Class names are internal ones, with slashes. */
interface Rewriter {
  String HOOKS = "dev/ninelives/runner/internal/agent/hooks/";

  /** Says whether a class of the JDK is to be searched for such calls. All other classes are. */
  boolean coversJdkClass(String className);

  /** Says whether a call is one of its own. */
  boolean matches(ClassFile caller, Call call);

  /** Writes the code that takes the call's place. That code must not branch. */
  void rewrite(ClassFile caller, Call call, Code code);

  /**
   * Returns the hook that a method reference to such a call is to refer to, or null to leave it.
   */
  default @Nullable Handle reference(Call call) {
    return null;
  }

  /** Says whether a native method of a class is to get a Java method in front of it. */
  default boolean wrapsNative(ClassFile owner, Call call) {
    return false;
  }
}
