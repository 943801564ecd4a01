package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.linearize.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A history, ready to be judged.
 *
 * @param file where it was read
 * @param model the model that was asked for, or else the built-in one that the file implies
 * @param property the form of linearizability that the file names, or else the durable one
 * @param spans its operations, without those that are known not to have happened
 * @param lines the line of the file for each moment of a span
 */
public record History(
    Path file, String model, Property property, List<Span> spans, IntUnaryOperator lines) {
  public int lineOf(int moment) {
    return lines.applyAsInt(moment);
  }
}
