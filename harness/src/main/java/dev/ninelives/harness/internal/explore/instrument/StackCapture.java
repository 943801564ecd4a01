package dev.ninelives.harness.internal.explore.instrument;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Makes a method hand its state to a passing {@link Suspend}. Before each call the operand stack is
 * copied into fresh locals, since a throw would empty it, and a handler for that call alone records
 * them with the live locals. A call without such a handler costs only merging: the frame is then
 * missing from the count, and the state is treated as unseen.
 */
final class StackCapture {
  private static final String SUSPEND = Type.getInternalName(Suspend.class);
  private static final Set<String> CALL_NOBODY =
      Set.of(Guards.HOOKS, "java/lang/String", "java/lang/StringBuilder", "java/lang/Long");

  private final MethodNode method;
  private final int firstSpare;

  private StackCapture(MethodNode method) {
    this.method = method;
    this.firstSpare = method.maxLocals;
  }

  /** Rewrites the calls of a method, and numbers them from the counter. */
  static void addTo(String owner, MethodNode method, AtomicInteger callSites)
      throws AnalyzerException {
    AbstractInsnNode[] code = method.instructions.toArray();
    Flow flow = new Flow(owner, method);
    StackCapture capture = new StackCapture(method);
    List<TryCatchBlockNode> recorders = new ArrayList<>();
    for (int i = 0; i < code.length; i++) {
      Frame<BasicValue> frame = flow.before(i);
      if (frame != null && code[i] instanceof MethodInsnNode call && mayStep(call, frame)) {
        recorders.add(capture.around(call, frame, flow.liveAt(i), callSites.getAndIncrement()));
      }
    }
    bypassHandlers(method);
    method.tryCatchBlocks.addAll(0, recorders);
  }

  /** Keeps a {@link Suspend} from every {@code catch} and {@code finally} of a method. */
  static void bypassHandlers(MethodNode method) {
    List<TryCatchBlockNode> bypasses = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      LabelNode rethrow = new LabelNode();
      method.instructions.add(rethrow);
      method.instructions.add(new InsnNode(ATHROW));
      bypasses.add(new TryCatchBlockNode(block.start, block.end, rethrow, SUSPEND));
    }
    method.tryCatchBlocks.addAll(0, bypasses);
  }

  private static boolean mayStep(MethodInsnNode call, Frame<BasicValue> frame) {
    boolean direct = call.getOpcode() == INVOKESTATIC || call.getOpcode() == INVOKESPECIAL;
    if (CALL_NOBODY.contains(call.owner) || (direct && call.owner.startsWith("java/"))) {
      return false;
    }
    // Until super(...) returns, a constructor's object cannot be read, though it may already hold
    // what its class captures.
    return !(frame.getLocals() > 0
        && frame.getLocal(0) instanceof Flow.Unbuilt unbuilt
        && unbuilt.isThis());
  }

  private static int operands(MethodInsnNode call) {
    return Type.getArgumentCount(call.desc) + (call.getOpcode() == INVOKESTATIC ? 0 : 1);
  }

  private TryCatchBlockNode around(
      MethodInsnNode call, Frame<BasicValue> frame, BitSet live, int callSite) {
    int depth = frame.getStackSize();
    int[] slots = new int[depth];
    InsnList before = new InsnList();
    for (int i = 0, slot = firstSpare; i < depth; slot += frame.getStack(i++).getSize()) {
      slots[i] = slot;
      before.insert(new VarInsnNode(frame.getStack(i).getType().getOpcode(ISTORE), slot));
      before.add(new VarInsnNode(frame.getStack(i).getType().getOpcode(ILOAD), slot));
    }
    before.add(new InsnNode(ICONST_1));
    before.add(new FieldInsnNode(PUTSTATIC, Guards.HOOKS, "called", "Z"));
    TryCatchBlockNode block =
        new TryCatchBlockNode(new LabelNode(), new LabelNode(), new LabelNode(), SUSPEND);
    before.add(block.start);
    method.instructions.insertBefore(call, before);
    method.instructions.insert(call, block.end);

    method.instructions.add(block.handler);
    method.instructions.add(new LdcInsnNode(callSite));
    tell("frame", "I");
    for (int local = 0; local < firstSpare; local++) {
      // A constructor's caller gets the object, whether or not the constructor looks at it again.
      if (live.get(local) || (local == 0 && method.name.equals("<init>"))) {
        record(frame.getLocal(local), local);
      }
    }
    for (int i = 0; i < depth; i++) {
      if (i == depth - operands(call)) {
        tell("arguments", "");
      }
      record(frame.getStack(i), slots[i]);
    }
    method.instructions.add(new InsnNode(ATHROW));
    return block;
  }

  private void record(BasicValue value, int slot) {
    if (!(value instanceof Flow.Unbuilt)) {
      method.instructions.add(new VarInsnNode(value.getType().getOpcode(ILOAD), slot));
      tell("add", value.getType().getDescriptor());
    }
  }

  private void tell(String name, String argument) {
    method.instructions.add(
        new MethodInsnNode(INVOKEVIRTUAL, SUSPEND, name, "(" + argument + ")L" + SUSPEND + ";"));
  }
}
