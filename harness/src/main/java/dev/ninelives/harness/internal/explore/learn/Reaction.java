package dev.ninelives.harness.internal.explore.learn;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;

/**
 * What a life does between two steps, or before its first.
 *
 * @param entries all that enters the trace, the step that was answered included
 * @param next where the life then stands
 */
public record Reaction(List<Entry> entries, LocalState next) {}
