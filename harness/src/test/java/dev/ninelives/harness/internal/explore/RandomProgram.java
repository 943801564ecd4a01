package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.objects.Memory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import javax.tools.ToolProvider;

/** Writes a small random protocol or workload in Java, with state in every place that Java has. */
final class RandomProgram {
  private static final String TEMPLATE =
      """
      import dev.ninelives.objects.*;
      import java.util.*;
      import java.util.function.*;
      public class NAME implements KIND {
        static final long[] TABLE = {2, 0, 1};
        record Box(long left, long right) {}
        final Register a, b; final TestAndSet t; final CompareAndSwap c; final ByteRange bytes;
        final long[] cells = new long[2];
        final List<Long> list = new ArrayList<>();
        long field; int me; final Memory m;
        public NAME(Memory m) {
          this.m = m;
          a = m.register("A", 0); b = m.register("B", 0); t = m.testAndSet("T");
          c = m.compareAndSwap("C", 0); bytes = m.bytes("M", 16);
        }
        long twice(long v, LongSupplier s) { return (2 * v + s.getAsLong()) % 3; }
        long copy() { byte[] two = new byte[2]; bytes.getBytes(7, two); return two[0] + two[1]; }
        long sum(long x, long y) { return x + 2 * y + field + cells[0] + list.hashCode(); }
      BODY
      }
      """;

  private final SplittableRandom random;
  private final boolean waits;
  private final boolean asks;
  private boolean hasLife;
  private int stepsLeft;
  private int names;

  private RandomProgram(long seed, boolean waits, boolean asks) {
    this.asks = asks;
    random = new SplittableRandom(seed);
    this.waits = waits;
  }

  /** Compiles the classes {@code P0}, {@code P1}, … into a folder. */
  static void compile(Path folder, int count, int steps, boolean waits) throws IOException {
    compile(folder, count, steps, waits, false);
  }

  /** With {@code asks}, they also flush, acknowledge, and ask about their trial. */
  static void compile(Path folder, int count, int steps, boolean waits, boolean asks)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-XDstringConcat=inline"));
    arguments.addAll(List.of("-cp", ClassPaths.holding(Memory.class.getName()).get(0)));
    for (int i = 0; i < count; i++) {
      Path file = folder.resolve("P" + i + ".java");
      Files.writeString(
          file, new RandomProgram(100L * i + steps, waits, asks).source("P" + i, steps));
      arguments.add(file.toString());
    }
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));
    assertThat(status).isZero();
  }

  private String source(String name, int steps) {
    hasLife = random.nextInt(4) > 0;
    String body;
    if (hasLife) {
      String report = "life.invoke(\"sum\"); life.returns(sum(x, y));";
      body = method("void run(Life life)", "life.process()", steps, report);
      if (random.nextBoolean()) {
        body += method("void recover(Life life)", "life.process()", steps - 1, report);
      }
      if (random.nextInt(3) == 0) {
        String check = "if (" + pick("a.read() + b.read() == 3", "t.read()", "me < 0") + ")";
        String opening =
            asks ? pick("", "life.acknowledge(9);", "if (life.acknowledged().contains(2L))") : "";
        body +=
            "public void audit(Life life) { " + opening + check + " throw new AssertionError(); }";
      }
    } else {
      String decide = "return sum(x, y) % 5 == 4 ? " + pick("proposal", "7", "20") + " : 10;";
      body = method("long decide(int process, long proposal)", "process", steps, decide);
    }
    return TEMPLATE
        .replace("NAME", name)
        .replace("KIND", hasLife ? "Workload" : "Consensus")
        .replace("BODY", body);
  }

  private String method(String header, String process, int steps, String end) {
    StringBuilder text = new StringBuilder("public " + header + " {\n");
    text.append("me = ").append(process).append("; long x = me, y = 1;\n");
    for (stepsLeft = steps; stepsLeft > 0; ) {
      text.append(statement(2)).append('\n');
    }
    return text + end + "\n}\n";
  }

  private String statement(int depth) {
    String name = "v" + names++;
    if (asks && random.nextBoolean()) {
      return aboutTheTrial();
    }
    return switch (random.nextInt(depth == 0 ? 5 : 14)) {
      case 0 -> pick("x", "y", "field", "cells[me % 2]") + " = " + value(2) + ";";
      case 1 -> "list.add(" + value(1) + ");";
      case 2, 3 -> steps(1) ? pick("a", "b") + ".write(" + value(1) + ");" : "y++;";
      case 4 -> steps(2) ? "bytes.putBytes(7, new byte[] {1, (byte) me});" : "x = 0;";
      case 5 -> "if (" + value(1) + " == 1) " + block(depth) + " else " + block(depth);
      case 6 ->
          "try { if (%s == 1) throw new Error(); %s } catch (Throwable %s) %s finally %s"
              .formatted(value(1), block(depth), name, block(depth), block(depth));
      case 7 ->
          steps(2) ? "for (Register " + name + " : List.of(a, b)) x += " + name + ".read();" : "";
      case 8 ->
          steps(2) ? "List.of(a, b).forEach(" + name + " -> field += " + name + ".read());" : "";
      case 9 -> "synchronized (this) " + block(depth);
      case 10 -> "if (x + y + field == 4) throw new IllegalStateException(\"at \" + x);";
      case 11 -> hasLife && steps(1) ? "if (x == 1) { life.enter(); life.leave(); }" : "";
      case 12 -> hasLife && steps(1) ? "y = life.timedOut() ? 2 : y;" : "";
      default -> waits && steps(1) ? loop(name) : "";
    };
  }

  private String aboutTheTrial() {
    return switch (random.nextInt(hasLife ? 7 : 1)) {
      case 0 -> steps(1) ? "m.flush();" : "";
      case 1 -> "life.acknowledge(" + pick("x", "life.id()") + ");";
      case 2 ->
          steps(1)
              ? "life.acknowledge(me); life.acknowledge(life.acknowledged().hashCode() % 7);"
              : "";
      case 3 -> "y += life.number();";
      case 4 -> steps(2) ? "x = life.isAlive(a.read()) ? 1 : 2;" : "";
      case 5 -> steps(1) ? "a.write(life.id());" : "";
      default ->
          steps(1)
              ? "x = life.isAlive(" + pick("2 - me", "5 - me", "5 - me", "3") + ") ? 1 : 2;"
              : "";
    };
  }

  private String loop(String name) {
    String patience =
        hasLife
            ? pick(
                "",
                " && !life.timedOut()",
                " && !(life.timedOut() && life.timedOut())",
                " && life.timedOut()")
            : "";
    return switch (random.nextInt(4)) {
      case 0 -> "while (me > 0 && a.read() == 0" + patience + ") {}";
      case 1 -> "while (!c.compareAndSet(0, 1)" + patience + ") {} c.compareAndSet(1, 0);";
      case 2 -> "while (b.read() == 1" + patience + ") { a.write(1); a.write(0); }";
      default ->
          "for (long N = c.read(); !c.compareAndSet(N, (N + 1) % 3); ) N = c.read();"
              .replace("N", name);
    };
  }

  private String block(int depth) {
    return "{ " + statement(depth - 1) + " }";
  }

  private String value(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 10)) {
      case 0 -> pick("x % 3", "y % 3", "field % 3", "cells[1]", "me + 1L", "1L");
      case 1, 2 -> steps(1) ? pick("a", "b", "c") + ".read()" : "2L";
      case 3 ->
          steps(1)
              ? pick("(t.testAndSet() ? 1L : 0L)", "(c.compareAndSet(0, me + 1) ? 1L : 2L)")
              : "1L";
      case 4, 5 -> "(" + value(depth - 1) + " + " + value(depth - 1) + ") % 3";
      case 6 -> "new Box(" + value(depth - 1) + ", " + value(depth - 1) + ").left()";
      case 7 ->
          steps(1)
              ? "twice(" + value(depth - 1) + ", " + pick("a::read", "() -> b.read()") + ")"
              : "0L";
      case 8 -> steps(2) ? "copy()" : "1L";
      default -> "TABLE[(int) ((" + value(depth - 1) + ") % 3)]";
    };
  }

  private boolean steps(int count) {
    boolean left = stepsLeft >= count;
    stepsLeft -= left ? count : 0;
    return left;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
