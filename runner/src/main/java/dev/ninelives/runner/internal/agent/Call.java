package dev.ninelives.runner.internal.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A call in a class file.
 *
 * @param opcode how it is made, or 0 if that is not known
 * @param ofInterface whether the owner is known to be an interface
 */
record Call(int opcode, String owner, String name, String descriptor, boolean ofInterface) {
  Call(int opcode, String owner, String name, String descriptor) {
    this(opcode, owner, name, descriptor, false);
  }

  /** Returns the types that it takes from the stack, the receiver first. */
  List<Type> operands() {
    List<Type> operands = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(descriptor)));
    if (opcode != Opcodes.INVOKESTATIC) {
      operands.add(0, Type.getObjectType(owner));
    }
    return operands;
  }
}
