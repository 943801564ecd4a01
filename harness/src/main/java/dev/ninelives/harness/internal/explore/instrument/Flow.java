package dev.ninelives.harness.internal.explore.instrument;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** What one method holds at each instruction, and which of its locals can still matter. */
final class Flow {
  private final AbstractInsnNode[] code;
  private final List<List<Integer>> successors = new ArrayList<>();
  private final List<List<Integer>> handlers = new ArrayList<>();
  private final Frame<BasicValue>[] frames;
  private final BitSet[] liveBefore;

  /** An object whose constructor has not run. It has no state, and no method may be handed it. */
  static final class Unbuilt extends BasicValue {
    static final int THIS = -1;

    private final int origin;

    Unbuilt(int origin) {
      super(Type.getObjectType("unbuilt" + origin));
      this.origin = origin;
    }

    boolean isThis() {
      return origin == THIS;
    }
  }

  Flow(String owner, MethodNode method) throws AnalyzerException {
    code = method.instructions.toArray();
    liveBefore = new BitSet[code.length];
    for (int i = 0; i < code.length; i++) {
      successors.add(new ArrayList<>());
      handlers.add(new ArrayList<>());
      liveBefore[i] = new BitSet();
    }
    frames = new Paths(new Values(method)).analyze(owner, method);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = code.length - 1; i >= 0; i--) {
        BitSet live = live(i);
        changed |= !live.equals(liveBefore[i]);
        liveBefore[i] = live;
      }
    }
  }

  /** Returns the values before an instruction, or null if it cannot be reached. */
  @Nullable Frame<BasicValue> before(int instruction) {
    return frames[instruction];
  }

  /** Returns the locals that may be used from this instruction on, also after a throw. */
  BitSet liveAt(int instruction) {
    return liveBefore[instruction];
  }

  private BitSet live(int i) {
    BitSet live = new BitSet();
    for (int next : successors.get(i)) {
      live.or(liveBefore[next]);
    }
    // An increment is no use: a counter that nothing else reads is dead, and loops close in spite
    // of it. So IINC is passed over here.
    if (code[i] instanceof VarInsnNode access) {
      if (access.getOpcode() >= Opcodes.ISTORE && access.getOpcode() <= Opcodes.ASTORE) {
        live.clear(access.var);
      } else if (!countsUp(access) || liveBefore[i + 4].get(access.var)) {
        live.set(access.var);
      }
    }
    for (int handler : handlers.get(i)) {
      live.or(liveBefore[handler]);
    }
    return live;
  }

  /** Says whether a load begins {@code x += constant} on a long. */
  private static boolean countsUp(VarInsnNode load) {
    AbstractInsnNode constant = load.getNext();
    if (load.getOpcode() != Opcodes.LLOAD
        || !(constant instanceof LdcInsnNode || constant.getOpcode() == Opcodes.LCONST_1)) {
      return false;
    }
    AbstractInsnNode add = constant.getNext();
    return add.getOpcode() == Opcodes.LADD
        && add.getNext() instanceof VarInsnNode store
        && store.getOpcode() == Opcodes.LSTORE
        && store.var == load.var;
  }

  /** Notes the edges of the control flow, and tracks constructors. */
  private final class Paths extends Analyzer<BasicValue> {
    Paths(Values values) {
      super(values);
    }

    @Override
    protected void newControlFlowEdge(int from, int to) {
      link(successors.get(from), to);
    }

    @Override
    protected boolean newControlFlowExceptionEdge(int from, int to) {
      link(handlers.get(from), to);
      return true;
    }

    @Override
    protected Frame<BasicValue> newFrame(int locals, int stack) {
      return new Building(locals, stack);
    }

    @Override
    protected Frame<BasicValue> newFrame(Frame<? extends BasicValue> frame) {
      return new Building(frame.getLocals(), frame.getMaxStackSize()).init(frame);
    }

    private static void link(List<Integer> targets, int to) {
      if (!targets.contains(to)) {
        targets.add(to);
      }
    }
  }

  /** Turns every copy of an unbuilt object into a plain reference when its constructor has run. */
  private static final class Building extends Frame<BasicValue> {
    Building(int locals, int stack) {
      super(locals, stack);
    }

    @Override
    public void execute(AbstractInsnNode instruction, Interpreter<BasicValue> values)
        throws AnalyzerException {
      BasicValue built = null;
      if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
        built = getStack(getStackSize() - 1 - Type.getArgumentCount(call.desc));
      }
      super.execute(instruction, values);
      for (int i = 0; built != null && i < getStackSize(); i++) {
        if (built.equals(getStack(i))) {
          setStack(i, BasicValue.REFERENCE_VALUE);
        }
      }
      for (int i = 0; built != null && i < getLocals(); i++) {
        if (built.equals(getLocal(i))) {
          setLocal(i, BasicValue.REFERENCE_VALUE);
        }
      }
    }
  }

  private static final class Values extends BasicInterpreter {
    private final MethodNode method;

    Values(MethodNode method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      return local == 0 && method.name.equals("<init>")
          ? new Unbuilt(Unbuilt.THIS)
          : super.newParameterValue(isInstanceMethod, local, type);
    }

    @Override
    public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
      return instruction.getOpcode() == Opcodes.NEW
          ? new Unbuilt(method.instructions.indexOf(instruction))
          : super.newOperation(instruction);
    }
  }
}
