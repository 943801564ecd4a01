package dev.ninelives.runner.internal.agent.hooks;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One native method.
 *
 * @param name as the JDK has it
 */
record NativeCall(NativeCalls.Kind kind, String name, Method method) {
  /**
   * Calls it. The operands begin with the receiver, if it has one. What it throws comes wrapped.
   */
  @Nullable Object invoke(Object[] operands) throws ReflectiveOperationException {
    return isStatic()
        ? method.invoke(null, operands)
        : method.invoke(operands[0], Arrays.copyOfRange(operands, 1, operands.length));
  }

  boolean isStatic() {
    return Modifier.isStatic(method.getModifiers());
  }
}
