package dev.ninelives.runner.internal.worker;

import dev.ninelives.objects.internal.RefusedKeyException;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import dev.ninelives.runner.internal.life.Thrown;
import dev.ninelives.runner.internal.wire.Encoder;
import java.io.IOException;

/** Runs a subject's constructor once, with classes of its own, to learn its shape. */
public final class ShapeProbe implements LifeThreads.Task {
  private final Subject subject;
  private final Reporter reporter;

  ShapeProbe(Subject subject, Reporter reporter) {
    this.subject = subject;
    this.reporter = reporter;
  }

  @Override
  public int life() {
    return -1;
  }

  @Override
  public void run() throws IOException {
    Encoder reply;
    try (SubjectLoaders loaders = new SubjectLoaders(subject.classPath())) {
      reply = describe(subject, loaders.create());
    }
    reporter.reply(reply);
  }

  /** Returns the reply to {@code DESCRIBE}. */
  public static Encoder describe(Subject subject, ClassLoader loader) {
    Encoder reply = new Encoder();
    try {
      Shape shape = new Instance(subject, loader).shape();
      reply.flag(true).shape(shape);
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (IllegalArgumentException e) {
      reply.flag(false).text(e.getMessage() == null ? Thrown.describe(e) : e.getMessage());
      reply.text(e instanceof RefusedKeyException refused ? refused.key() : "");
    } catch (Throwable e) {
      reply.flag(false).text("building " + subject.className() + " threw " + Thrown.describe(e));
      reply.text("");
    }
    return reply;
  }
}
