package dev.ninelives.harness.internal.check.linearize;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Link;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * The child JVM of a user's model. Its main thread only reads the control channel, so it halts the
 * JVM when the harness is gone even if the model never returns.
 */
public final class ModelMain {
  /** What a reply starts with. Endings or a message follow. */
  enum Reply {
    ENDINGS,
    BAD_INPUT,
    INCONCLUSIVE
  }

  private final Link link;
  private @Nullable Replays replays;

  private ModelMain(Link link) {
    this.link = link;
  }

  /** Takes the path of the socket. The first request names the class and its class path. */
  public static void main(String[] arguments) {
    try (Link link = Link.connect(arguments[0])) {
      ModelMain main = new ModelMain(link);
      ExecutorService thread = Executors.newSingleThreadExecutor();
      Decoder first = link.receive();
      thread.execute(() -> main.reply(() -> main.load(first)));
      while (true) {
        Decoder request = link.receive();
        thread.execute(() -> main.reply(() -> main.serve(request)));
      }
    } catch (IOException expected) {
      // The harness has closed the channel.
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  static void write(Replays.Move move, Encoder out) {
    out.text(move.call().name()).values(move.call().arguments());
    out.text(move.choices()).value(move.result());
  }

  static Replays.Move readMove(Decoder in) throws IOException {
    return new Replays.Move(new Call(in.text(), in.values()), in.text(), in.value());
  }

  private List<Replays.Ending> load(Decoder in) throws IOException {
    replays = new LocalReplays(in.text(), new SubjectLoaders(in.texts()).create());
    return List.of();
  }

  private List<Replays.Ending> serve(Decoder in) throws IOException {
    List<Replays.Move> path = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      path.add(readMove(in));
    }
    return requireNonNull(replays).endings(path, new Call(in.text(), in.values()));
  }

  private void reply(Callable<List<Replays.Ending>> work) {
    Encoder out = new Encoder();
    try {
      List<Replays.Ending> endings = work.call();
      out.constant(Reply.ENDINGS).integer(endings.size());
      for (Replays.Ending ending : endings) {
        write(ending.move(), out);
        out.number(ending.state());
      }
    } catch (BadInputException | InconclusiveException e) {
      out.constant(e instanceof BadInputException ? Reply.BAD_INPUT : Reply.INCONCLUSIVE);
      out.text(String.valueOf(e.getMessage()));
    } catch (Exception | Error e) {
      out.clear().constant(Reply.INCONCLUSIVE).text("the model could not be run: " + e);
    }
    try {
      link.send(out);
    } catch (IOException expected) {
      // The main thread sees the same.
    }
  }
}
