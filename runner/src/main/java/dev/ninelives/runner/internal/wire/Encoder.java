package dev.ninelives.runner.internal.wire;

import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes values into a growing message. {@link Decoder} reads them back. */
public final class Encoder {
  private ByteBuffer bytes = ByteBuffer.allocate(256);

  /** Returns what was written since the last {@link #clear}. */
  public ByteBuffer written() {
    return bytes.duplicate().flip();
  }

  public Encoder clear() {
    bytes.clear();
    return this;
  }

  public Encoder flag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  @SuppressWarnings("EnumOrdinal") // Both ends are of one release.
  public Encoder constant(Enum<?> value) {
    room(1).put((byte) value.ordinal());
    return this;
  }

  public Encoder integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public Encoder number(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public Encoder text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  private Encoder bytes(byte[] content) {
    room(Integer.BYTES + content.length).putInt(content.length).put(content);
    return this;
  }

  public Encoder texts(Collection<String> values) {
    integer(values.size());
    for (String value : values) {
      text(value);
    }
    return this;
  }

  /** Writes one of the {@code RecordedValues}. */
  public Encoder value(@Nullable Object value) {
    if (value instanceof Long number) {
      return constant(Tag.NUMBER).number(number);
    } else if (value instanceof Boolean flag) {
      return constant(Tag.FLAG).flag(flag);
    } else if (value instanceof String text) {
      return constant(Tag.TEXT).text(text);
    } else if (value instanceof List<?> list) {
      return constant(Tag.LIST).values(list);
    }
    return constant(Tag.NOTHING);
  }

  public Encoder values(List<?> values) {
    integer(values.size());
    for (Object value : values) {
      value(value);
    }
    return this;
  }

  public Encoder subject(Subject subject) {
    text(subject.className()).texts(subject.classPath()).integer(subject.parameters().size());
    for (Map.Entry<String, String> parameter : subject.parameters().entrySet()) {
      text(parameter.getKey()).text(parameter.getValue());
    }
    integer(subject.processes());
    for (long proposal : subject.proposals()) {
      number(proposal);
    }
    return this;
  }

  public Encoder shape(Shape shape) {
    integer(shape.layout().processes()).integer(shape.layout().objects().size());
    for (Declaration object : shape.layout().objects()) {
      text(object.name()).constant(object.type()).number(object.initial());
      integer(object.capacity()).text(object.consensus()).integer(object.contents().size());
      for (long value : object.contents()) {
        number(value);
      }
    }
    return flag(shape.decides())
        .flag(shape.recovers())
        .flag(shape.audits())
        .texts(shape.parameters())
        .flag(shape.files())
        .flag(shape.prepares());
  }

  public Encoder entry(Entry entry) {
    integer(entry.process()).constant(entry.kind());
    return switch (entry.kind()) {
      case OBJECT_STEP -> step((Entry.ObjectStep) entry);
      case FILE_STEP -> step((Entry.FileStep) entry);
      case WAIT_STEP -> step((Entry.WaitStep) entry);
      case CRASH -> loss(((Entry.Crash) entry).loss());
      case ACKNOWLEDGED -> value(((Entry.Acknowledged) entry).value());
      case TIME -> number(((Entry.Time) entry).nanos());
      case DECIDED -> number(((Entry.Decided) entry).value());
      case INVOKED ->
          text(((Entry.Invoked) entry).operation()).values(((Entry.Invoked) entry).arguments());
      case RETURNED -> value(((Entry.Returned) entry).result());
      case FAILED -> failure((Entry.Failed) entry);
      case ENTERED, FINISHED -> this;
    };
  }

  private Encoder step(Entry.ObjectStep step) {
    integer(step.object()).constant(step.operation());
    return number(step.a())
        .number(step.b())
        .number(step.c())
        .number(step.response())
        .text(step.site());
  }

  private Encoder step(Entry.FileStep step) {
    FileAction action = step.action();
    constant(action.type()).text(action.path()).text(action.target());
    number(action.file())
        .number(action.offset())
        .number(action.length())
        .bytes(action.data().array());
    return text(step.thread()).text(step.site()).integer(step.callers());
  }

  private Encoder step(Entry.WaitStep step) {
    return constant(step.state())
        .number(step.untilNanos())
        .text(step.path())
        .number(step.offset())
        .text(step.site());
  }

  private Encoder failure(Entry.Failed failed) {
    return text(failed.how()).text(failed.cause()).text(failed.stackTrace());
  }

  private Encoder loss(@Nullable Loss loss) {
    flag(loss != null);
    if (loss != null) {
      integer(loss.parts().size());
      loss.parts().forEach(part -> integer(part.event()).number(part.block()));
    }
    return this;
  }

  private ByteBuffer room(int needed) {
    if (bytes.remaining() < needed) {
      bytes = ByteBuffer.allocate(2 * (bytes.position() + needed)).put(bytes.flip());
    }
    return bytes;
  }
}
