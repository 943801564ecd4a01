package dev.ninelives.harness.internal.explore.instrument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ends a life at a step. No handler of the user's sees it. Each rewritten method that it leaves
 * adds its place and its live values, so it arrives with a copy of the stack.
 */
public final class Suspend extends Error {
  private static final long serialVersionUID = 1;

  private final transient List<@Nullable Object> references = new ArrayList<>();
  private long[] numbers = new long[16];
  private int size;
  private int frames;
  private boolean skipping;

  public Suspend() {
    super(null, null, false, false);
  }

  /** Starts the next frame outwards. The call site fixes the number and the types of its values. */
  public Suspend frame(int callSite) {
    frames++;
    skipping = false;
    return add(callSite);
  }

  /** Says that the call's arguments follow. They count only if the callee recorded no frame. */
  public Suspend arguments() {
    skipping = frames > 1;
    return this;
  }

  public Suspend add(@Nullable Object value) {
    if (!skipping) {
      references.add(value);
    }
    return this;
  }

  public Suspend add(int value) {
    return add((long) value);
  }

  public Suspend add(float value) {
    return add(Float.floatToRawIntBits(value));
  }

  public Suspend add(double value) {
    return add(Double.doubleToRawLongBits(value));
  }

  public Suspend add(long value) {
    if (!skipping) {
      if (size == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * size);
      }
      numbers[size++] = value;
    }
    return this;
  }

  public int frames() {
    return frames;
  }

  /** Returns all that was recorded, as the root of an object graph. */
  public Object stack() {
    return new Object[] {Arrays.copyOf(numbers, size), references.toArray()};
  }
}
