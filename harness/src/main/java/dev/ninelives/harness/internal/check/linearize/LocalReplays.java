package dev.ninelives.harness.internal.check.linearize;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.capture.Fingerprint;
import dev.ninelives.harness.internal.capture.Fingerprinter;
import dev.ninelives.harness.internal.capture.UnreadableStateException;
import dev.ninelives.harness.internal.check.linearize.Replays.Move;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.runner.internal.life.Thrown;
import dev.ninelives.runner.internal.trace.RecordedValues;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a model class in this JVM. Every move is made twice, to see that it is deterministic. */
final class LocalReplays implements Replays {
  private static final int MAX_ENDINGS = 1024;
  private static final int MAX_CHOICES = 64;
  private static final long MAX_FINGERPRINT_BYTES = 32 << 20;
  private static final int BYTES_PER_TABLE_ENTRY = 100;

  private final String name;
  private final Constructor<?> constructor;
  private final ModelMethods methods;
  private final Fingerprinter fingerprinter = new Fingerprinter();
  private final Map<Fingerprint, Long> numbers = new HashMap<>();
  private long fingerprintBytes;
  private long nextNumber = INITIAL;

  /** Answers as it is told, and then false. */
  private static final class Choices implements BooleanSupplier {
    private final StringBuilder answers;
    private int asked;

    Choices(String told) {
      answers = new StringBuilder(told);
    }

    @Override
    public boolean getAsBoolean() {
      if (asked == MAX_CHOICES) {
        throw new IllegalStateException("more than " + MAX_CHOICES + " choices in one call");
      } else if (asked == answers.length()) {
        answers.append('0');
      }
      return answers.charAt(asked++) == '1';
    }
  }

  LocalReplays(String name, ClassLoader loader) {
    this.name = name;
    try {
      Class<?> type = Class.forName(name, true, loader);
      constructor = type.getDeclaredConstructor();
      constructor.trySetAccessible();
      methods = new ModelMethods(type);
    } catch (ClassNotFoundException e) {
      throw fault(
          "is neither a class on the class path nor built in"
              + Nearest.hint(name, BuiltInModel.labels()));
    } catch (NoSuchMethodException e) {
      throw fault("needs a constructor without arguments, and must be static if it is nested");
    } catch (LinkageError e) {
      throw fault("cannot be loaded: " + Thrown.describe(e));
    }
    number(replay(List.of()), replay(List.of()), "its constructor");
  }

  @Override
  public List<Ending> endings(List<Move> path, Call call) {
    List<Ending> endings = new ArrayList<>();
    // Counts through the answers in binary: each round turns the last false into true.
    for (String told = ""; endings.size() < MAX_ENDINGS; ) {
      Object instance = replay(path);
      Move move = make(instance, call, told);
      Object twin = replay(path);
      repeat(twin, move);
      endings.add(new Ending(move, number(instance, twin, call.toString())));
      int lastFalse = move.choices().lastIndexOf('0');
      if (lastFalse < 0) {
        return endings;
      }
      told = move.choices().substring(0, lastFalse) + "1";
    }
    throw fault("can end " + call + " in more than " + Text.count(MAX_ENDINGS, "way"));
  }

  private Object replay(List<Move> path) {
    Object instance;
    try {
      instance = constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw thrown("its constructor", e);
    } catch (ReflectiveOperationException e) {
      throw fault("cannot be built: " + e);
    }
    for (Move move : path) {
      repeat(instance, move);
    }
    return instance;
  }

  private void repeat(Object instance, Move move) {
    Move again = make(instance, move.call(), move.choices());
    if (!again.equals(move)) {
      throw fault(
          "is not deterministic: after the same calls, "
              + move.call()
              + (Objects.equals(move.result(), again.result())
                  ? " made different choices"
                  : " gave "
                      + Call.show(move.result())
                      + " and then "
                      + Call.show(again.result())));
    }
  }

  private Move make(Object instance, Call call, String told) {
    ModelMethods.Bound bound = methods.bind(call);
    Choices choices = new Choices(told);
    List<@Nullable Object> arguments = new ArrayList<>(bound.arguments());
    if (bound.chooses()) {
      arguments.add(choices);
    }
    try {
      Object result = RecordedValues.of(bound.method().invoke(instance, arguments.toArray()));
      return new Move(call, choices.answers.substring(0, choices.asked), result);
    } catch (InvocationTargetException e) {
      throw thrown(call.toString(), e);
    } catch (IllegalAccessException | IllegalArgumentException e) {
      throw fault("gave no usable result for " + call + ": " + e.getMessage());
    }
  }

  /** A state that cannot be read, or has been forgotten, gets a new number: slower, but sound. */
  private long number(Object instance, Object twin, String after) {
    Fingerprint fingerprint;
    try {
      fingerprint = fingerprinter.ofTwins(instance, twin);
    } catch (UnreadableStateException e) {
      return nextNumber++;
    }
    if (fingerprint == null) {
      throw fault("is not deterministic: " + after + " left two different states");
    }
    if (fingerprintBytes > MAX_FINGERPRINT_BYTES) {
      numbers.clear();
      fingerprintBytes = 0;
    }
    return numbers.computeIfAbsent(
        fingerprint,
        added -> {
          fingerprintBytes += added.sizeBytes() + BYTES_PER_TABLE_ENTRY;
          return nextNumber++;
        });
  }

  private RuntimeException thrown(String where, InvocationTargetException e) {
    Throwable cause = requireNonNull(e.getCause());
    return cause instanceof OutOfMemoryError
        ? new InconclusiveException("the model " + name + " ran out of memory in " + where)
        : fault("failed in " + where + ": it threw " + Thrown.describe(cause));
  }

  private BadInputException fault(String cause) {
    return new BadInputException("the model " + name + " " + cause);
  }
}
