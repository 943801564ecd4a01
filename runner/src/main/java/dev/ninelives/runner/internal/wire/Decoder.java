package dev.ninelives.runner.internal.wire;

import static java.util.Objects.requireNonNull;

import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. Anything else gives an {@link IOException}. */
public final class Decoder {
  private static final Tag[] TAGS = Tag.values();
  private static final Entry.Kind[] ENTRIES = Entry.Kind.values();
  private static final FileAction.Type[] ACTIONS = FileAction.Type.values();
  private static final Operation[] OPERATIONS = Operation.values();
  private static final int MAX_NESTING = 64;

  private final ByteBuffer bytes;
  private final Map<String, String> sites = new HashMap<>();

  public Decoder(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  public boolean hasMore() {
    return bytes.hasRemaining();
  }

  public boolean flag() throws IOException {
    return next(1).get() != 0;
  }

  public <T> T constant(T[] values) throws IOException {
    int ordinal = next(1).get();
    if (ordinal < 0 || ordinal >= values.length) {
      throw garbled();
    }
    return values[ordinal];
  }

  public int integer() throws IOException {
    return next(Integer.BYTES).getInt();
  }

  public long number() throws IOException {
    return next(Long.BYTES).getLong();
  }

  /** Reads the size of something whose items take at least a byte each. */
  public int count() throws IOException {
    int count = integer();
    if (count < 0 || count > bytes.remaining()) {
      throw garbled();
    }
    return count;
  }

  public String text() throws IOException {
    return new String(content(), StandardCharsets.UTF_8);
  }

  private byte[] content() throws IOException {
    byte[] content = new byte[count()];
    bytes.get(content);
    return content;
  }

  public List<String> texts() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }

  public @Nullable Object value() throws IOException {
    return value(0);
  }

  private @Nullable Object value(int depth) throws IOException {
    return switch (constant(TAGS)) {
      case NOTHING -> null;
      case NUMBER -> number();
      case FLAG -> flag();
      case TEXT -> text();
      case LIST -> values(depth + 1);
    };
  }

  public List<@Nullable Object> values() throws IOException {
    return values(0);
  }

  private List<@Nullable Object> values(int depth) throws IOException {
    if (depth > MAX_NESTING) {
      throw garbled();
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      values.add(value(depth));
    }
    return Collections.unmodifiableList(values);
  }

  public Subject subject() throws IOException {
    String className = text();
    List<String> classPath = texts();
    Map<String, String> parameters = new LinkedHashMap<>();
    for (int left = count(); left > 0; left--) {
      parameters.put(text(), text());
    }
    List<Long> proposals = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      proposals.add(number());
    }
    return new Subject(className, classPath, parameters, proposals);
  }

  public Shape shape() throws IOException {
    int processes = integer();
    List<Declaration> objects = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      objects.add(
          new Declaration(
              text(), constant(ObjectType.values()), number(), integer(), text(), numbers()));
    }
    return new Shape(
        new Layout(processes, objects), flag(), flag(), flag(), texts(), flag(), flag());
  }

  private List<Long> numbers() throws IOException {
    List<Long> numbers = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      numbers.add(number());
    }
    return numbers;
  }

  public Entry entry() throws IOException {
    int process = integer();
    return switch (constant(ENTRIES)) {
      case OBJECT_STEP ->
          new Entry.ObjectStep(
              process,
              integer(),
              constant(OPERATIONS),
              number(),
              number(),
              number(),
              number(),
              sharedText());
      case FILE_STEP ->
          new Entry.FileStep(process, action(), sharedText(), sharedText(), integer());
      case WAIT_STEP ->
          new Entry.WaitStep(
              process,
              constant(Entry.WaitStep.State.values()),
              number(),
              sharedText(),
              number(),
              sharedText());
      case CRASH -> new Entry.Crash(process, flag() ? loss() : null);
      case ACKNOWLEDGED -> new Entry.Acknowledged(process, requireNonNull(value()));
      case TIME -> new Entry.Time(process, number());
      case DECIDED -> new Entry.Decided(process, number());
      case INVOKED -> new Entry.Invoked(process, text(), values());
      case RETURNED -> new Entry.Returned(process, value());
      case ENTERED -> new Entry.Entered(process);
      case FINISHED -> new Entry.Finished(process);
      case FAILED -> new Entry.Failed(process, text(), text(), text());
    };
  }

  private FileAction action() throws IOException {
    return new FileAction(
        constant(ACTIONS),
        sharedText(),
        sharedText(),
        number(),
        number(),
        number(),
        new Bytes(content()));
  }

  private Loss loss() throws IOException {
    List<Loss.Part> parts = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      parts.add(new Loss.Part(integer(), number()));
    }
    return new Loss(parts);
  }

  /** Many steps have few sites and names, so they share the strings. */
  private String sharedText() throws IOException {
    String site = text();
    String known = sites.putIfAbsent(site, site);
    return known == null ? site : known;
  }

  private ByteBuffer next(int needed) throws IOException {
    if (bytes.remaining() < needed) {
      throw garbled();
    }
    return bytes;
  }

  private static IOException garbled() {
    return new IOException("garbled message on the control channel");
  }
}
