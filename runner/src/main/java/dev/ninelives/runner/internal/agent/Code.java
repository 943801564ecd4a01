package dev.ninelives.runner.internal.agent;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the code that replaces one call. It keeps values in local variables past the method's own,
 * and does not branch, so the method's stack map frames stay true.
 */
final class Code {
  private static final Type OBJECT = Type.getObjectType("java/lang/Object");

  private final MethodVisitor out;
  private final List<Type> types = new ArrayList<>();
  private final List<Integer> slots = new ArrayList<>();
  private int nextSlot;

  Code(MethodVisitor out, int firstFreeSlot) {
    this.out = out;
    nextSlot = firstFreeSlot;
  }

  MethodVisitor out() {
    return out;
  }

  /** Takes a call's operands off the stack. They become the values 0, 1 and so on. */
  void saveOperands(Call call) {
    declare(call.operands());
    for (int value = types.size() - 1; value >= 0; value--) {
      store(value);
    }
  }

  /** Makes values of the next local variables. */
  void declare(List<Type> more) {
    for (Type type : more) {
      types.add(type);
      slots.add(nextSlot);
      nextSlot += type.getSize();
    }
  }

  /** Takes an object off the stack, and returns its number as a value. */
  int saveObject() {
    declare(List.of(OBJECT));
    store(types.size() - 1);
    return types.size() - 1;
  }

  void store(int value) {
    out.visitVarInsn(types.get(value).getOpcode(Opcodes.ISTORE), slots.get(value));
  }

  void load(int value) {
    out.visitVarInsn(types.get(value).getOpcode(Opcodes.ILOAD), slots.get(value));
  }

  /** Makes the call as it was, on the saved operands. */
  void callAgain(Call call) {
    for (int value = 0; value < call.operands().size(); value++) {
      load(value);
    }
    call(call);
  }

  /** Makes the call as it was, on the stack. */
  void call(Call call) {
    out.visitMethodInsn(
        call.opcode(), call.owner(), call.name(), call.descriptor(), call.ofInterface());
  }

  void hook(String hooks, String name, String descriptor) {
    out.visitMethodInsn(Opcodes.INVOKESTATIC, Rewriter.HOOKS + hooks, name, descriptor, false);
  }

  /** Pushes all values as one array. */
  void loadAllBoxed() {
    out.visitIntInsn(Opcodes.BIPUSH, types.size());
    out.visitTypeInsn(Opcodes.ANEWARRAY, OBJECT.getInternalName());
    for (int value = 0; value < types.size(); value++) {
      out.visitInsn(Opcodes.DUP);
      out.visitIntInsn(Opcodes.BIPUSH, value);
      load(value);
      Type type = types.get(value);
      if (type.getSort() < Type.ARRAY) {
        out.visitMethodInsn(
            Opcodes.INVOKESTATIC, box(type), "valueOf", "(" + type + ")L" + box(type) + ";", false);
      }
      out.visitInsn(Opcodes.AASTORE);
    }
  }

  /** Turns the object on the stack into a value of this type. */
  void unbox(Type type) {
    if (type.getSort() == Type.VOID) {
      out.visitInsn(Opcodes.POP);
    } else if (type.getSort() < Type.ARRAY) {
      out.visitTypeInsn(Opcodes.CHECKCAST, box(type));
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, box(type), type.getClassName() + "Value", "()" + type, false);
    } else {
      out.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
    }
  }

  private static String box(Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> "java/lang/Boolean";
      case Type.INT -> "java/lang/Integer";
      case Type.LONG -> "java/lang/Long";
      default -> throw new IllegalArgumentException("no file call takes a " + type.getClassName());
    };
  }
}
