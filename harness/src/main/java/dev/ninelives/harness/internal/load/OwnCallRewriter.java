package dev.ninelives.harness.internal.load;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.worker.OwnCallLog;
import dev.ninelives.runner.internal.worker.OwnCallLog.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Knows the JDK's calls on files and clocks, and has each tell the {@link OwnCallLog} first. */
final class OwnCallRewriter {
  private static final String LOG = Type.getInternalName(OwnCallLog.class);
  private static final String TEXT = "Ljava/lang/String;";
  private static final String NAMED = "\\(Ljava/(lang/String|io/File|nio/file/Path);.*";
  private static final String FILES = "java/nio/file/Files\\.";
  private static final String CHANNELS = "java/nio/channels/\\w*(File|SeekableByte)Channel\\.";

  /**
   * Calls that are alike.
   *
   * @param calls matches {@code owner.name(descriptor)}
   * @param file which operand names the file, counting a receiver that has been constructed, or -1
   */
  private record Rule(Use use, int file, Pattern calls) {
    Rule(Use use, int file, String... calls) {
      this(use, file, Pattern.compile(String.join("|", calls)));
    }
  }

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              Use.CLOCK,
              -1,
              "java/lang/System\\.(nanoTime|currentTimeMillis)\\(.*",
              "java/time/\\w+\\.now\\(.*",
              "java/time/(Clock|InstantSource)\\.(millis|instant)\\(.*",
              "java/util/(Date|GregorianCalendar)\\.<init>\\(\\)V",
              "java/util/Calendar\\.getInstance\\(.*"),
          new Rule(
              Use.READ_OPEN,
              -1,
              "java/io/RandomAccessFile\\.read.*",
              CHANNELS + "(read|map|transferTo)\\(.*"),
          new Rule(
              Use.READ,
              0,
              "java/(io/File(InputStream|Reader)|util/(zip/Zip|jar/Jar)File)\\.<init>" + NAMED,
              "java/util/Scanner\\.<init>\\(Ljava/(io/File|nio/file/Path);.*",
              FILES
                  + "(read(All|String)\\w*|lines|newInputStream|newBufferedReader|newByteChannel)"
                  + NAMED,
              FILES + "copy\\(Ljava/nio/file/Path;Ljava/io/.*",
              CHANNELS + "open\\(.*"),
          new Rule(Use.UPDATE, 0, "java/io/RandomAccessFile\\.<init>.*"),
          new Rule(
              Use.LOOK,
              0,
              "java/io/File\\.(exists|isFile|length)\\(.*",
              FILES + "(exists|notExists|isRegularFile|size)\\(.*"),
          new Rule(
              Use.WRITE,
              0,
              "java/(io/(FileOutputStream|FileWriter|Print\\w+)|util/Formatter)\\.<init>" + NAMED,
              "java/io/File\\.createNewFile\\(.*",
              FILES
                  + "(write|writeString|newOutputStream|newBufferedWriter|createFile|createLink)\\(.*"),
          new Rule(Use.WRITE, 1, "java/io/File\\.renameTo\\(.*", FILES + "(move|copy)\\(.*"));

  private OwnCallRewriter() {}

  /** Returns what an instruction does with a file or a clock, or null. */
  static @Nullable Use useOf(AbstractInsnNode instruction) {
    Rule rule = ruleOf(instruction);
    return rule == null ? null : rule.use;
  }

  /** Returns the method that an instruction calls or refers to, or null. */
  static @Nullable MethodInsnNode calleeOf(AbstractInsnNode instruction) {
    if (instruction instanceof InvokeDynamicInsnNode lambda
        && lambda.bsmArgs.length > 1
        && lambda.bsmArgs[1] instanceof Handle target) {
      return new MethodInsnNode(
          Opcodes.INVOKESTATIC, target.getOwner(), target.getName(), target.getDesc());
    }
    return instruction instanceof MethodInsnNode call ? call : null;
  }

  /** A method reference counts where it is made, and so only if it needs no file's name. */
  private static @Nullable Rule ruleOf(AbstractInsnNode instruction) {
    MethodInsnNode call = calleeOf(instruction);
    if (call == null || !call.owner.startsWith("java/")) {
      return null;
    }
    String text = call.owner + "." + call.name + call.desc;
    return RULES.stream()
        .filter(rule -> rule.file < 0 || instruction instanceof MethodInsnNode)
        .filter(rule -> rule.calls.matcher(text).matches())
        .findFirst()
        .orElse(null);
  }

  /** Returns a class whose calls are logged in the file {@code log}. */
  static byte[] rewrite(byte[] original, String log) {
    ClassNode type = new ClassNode();
    new ClassReader(original).accept(type, 0);
    for (MethodNode method : type.methods) {
      String site = type.name.replace('/', '.') + "." + method.name;
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof LineNumberNode line && type.sourceFile != null) {
          site = type.sourceFile + ":" + line.line;
        }
        Rule rule = ruleOf(instruction);
        if (rule != null) {
          MethodInsnNode call = requireNonNull(calleeOf(instruction));
          method.instructions.insertBefore(
              instruction,
              rule.file < 0
                  ? logCall(rule, call, site, log)
                  : logFile(rule, call, site, log, method.maxLocals));
        }
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static InsnList logCall(Rule rule, MethodInsnNode call, String site, String log) {
    String owner = call.owner.substring(call.owner.lastIndexOf('/') + 1);
    String name = call.name.equals("<init>") ? "new " + owner : owner + "." + call.name;
    InsnList code = new InsnList();
    code.add(new LdcInsnNode(log));
    code.add(new LdcInsnNode(rule.use + "\t" + site + "\t" + name + "()"));
    code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, LOG, "call", "(" + TEXT.repeat(2) + ")V"));
    return code;
  }

  /** It keeps the operands in new local variables and does not branch, so the frames stay true. */
  private static InsnList logFile(
      Rule rule, MethodInsnNode call, String site, String log, int firstSlot) {
    List<Type> operands = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() == Opcodes.INVOKEVIRTUAL) {
      operands.add(0, Type.getObjectType(call.owner));
    }
    InsnList code = new InsnList();
    int mode = -1;
    for (int i = operands.size() - 1; i >= 0; i--) {
      code.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ISTORE), firstSlot + 2 * i));
      mode =
          i > 0 && operands.get(i).getDescriptor().matches("Z|.*/(OpenOption|Set|String);")
              ? i
              : mode;
    }
    code.add(new VarInsnNode(Opcodes.ALOAD, firstSlot + 2 * rule.file));
    code.add(
        mode < 0
            ? new InsnNode(Opcodes.ACONST_NULL)
            : new VarInsnNode(operands.get(mode).getOpcode(Opcodes.ILOAD), firstSlot + 2 * mode));
    if (mode >= 0 && operands.get(mode).getSort() == Type.BOOLEAN) {
      code.add(
          new MethodInsnNode(
              Opcodes.INVOKESTATIC, "java/lang/Boolean", "valueOf", "(Z)Ljava/lang/Boolean;"));
    }
    List.of(rule.use.name(), site, log).forEach(text -> code.add(new LdcInsnNode(text)));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC,
            LOG,
            "file",
            "(" + "Ljava/lang/Object;".repeat(2) + TEXT.repeat(3) + ")V"));
    for (int i = 0; i < operands.size(); i++) {
      code.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ILOAD), firstSlot + 2 * i));
    }
    return code;
  }
}
