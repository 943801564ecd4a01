package dev.ninelives.harness.internal.check.linearize;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.capture.Fingerprinter;
import dev.ninelives.harness.internal.check.linearize.Replays.Move;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.ChildJvm;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Link;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Runs a model class in a child JVM, in which {@link ModelMain} answers. */
final class ChildReplays implements Replays {
  private static final Duration ANSWER_LIMIT = Duration.ofSeconds(30);

  private final String name;
  private final ChildJvm child;

  ChildReplays(
      String name,
      List<String> classPath,
      List<String> options,
      Backend backend,
      WorkFolder folder) {
    this.name = name;
    List<String> own =
        ClassPaths.holding(
            ModelMain.class.getName(), Link.class.getName(), Nearest.class.getName());
    List<String> flags = JvmOptions.combine(Fingerprinter.JVM_OPTIONS, options);
    child =
        new ChildJvm(
            backend, folder, new JvmCommand(flags, own, ModelMain.class.getName(), List.of()));
    try {
      child.send(new Encoder().text(name).texts(classPath));
      answer("its constructor");
    } catch (RuntimeException e) {
      child.close();
      throw e;
    }
  }

  @Override
  public List<Ending> endings(List<Move> path, Call call) {
    Encoder request = new Encoder().integer(path.size());
    path.forEach(move -> ModelMain.write(move, request));
    child.send(request.text(call.name()).values(call.arguments()));
    return answer(call.toString());
  }

  private List<Ending> answer(String what) {
    try {
      Decoder in = child.receive(ANSWER_LIMIT);
      if (in == null) {
        // A late answer must not be taken for that to the next question.
        child.close();
        throw new InconclusiveException(
            "the model "
                + name
                + " did not finish "
                + what
                + " in "
                + ANSWER_LIMIT.toSeconds()
                + " s");
      }
      ModelMain.Reply reply = in.constant(ModelMain.Reply.values());
      if (reply != ModelMain.Reply.ENDINGS) {
        throw reply == ModelMain.Reply.BAD_INPUT
            ? new BadInputException(in.text())
            : new InconclusiveException(in.text());
      }
      List<Ending> endings = new ArrayList<>();
      for (int left = in.count(); left > 0; left--) {
        endings.add(new Ending(ModelMain.readMove(in), in.number()));
      }
      return endings;
    } catch (ChildJvm.Ended e) {
      throw new InconclusiveException(
          "the JVM of the model " + name + " ended in " + what + ": " + child.describeEnd());
    } catch (IOException e) {
      throw new InconclusiveException("cannot hear the model " + name, e);
    }
  }

  @Override
  public void close() {
    child.close();
  }
}
