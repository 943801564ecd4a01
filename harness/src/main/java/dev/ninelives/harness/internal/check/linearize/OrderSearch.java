package dev.ninelives.harness.internal.check.linearize;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks depth-first for one order of a history's operations that the model accepts.
 *
 * <p>Operations are numbered by their deadlines: the moments by which they must have taken effect,
 * if at all. The search stands at the earliest deadline that it has not met, and places that
 * operation, or first another that is open then. So a node names only the few operations that were
 * placed early, and equal nodes are searched once. Operations without a deadline are kept apart: a
 * node that has used more of them than an otherwise equal one has nothing new to offer.
 */
final class OrderSearch {
  /** How a stretch of searching ended. */
  enum Result {
    FOUND,
    NONE,
    PAUSED
  }

  /** Operations before {@code due} are settled; bit i of {@code early} is operation due + i. */
  private record Position(int due, BitSet early, Object state) {
    // A record's own two methods take a new JVM longer to link than most searches last.
    @Override
    public boolean equals(Object other) {
      return other instanceof Position that
          && due == that.due
          && early.equals(that.early)
          && state.equals(that.state);
    }

    @Override
    public int hashCode() {
      return (due * 1_000_003 + early.hashCode()) * 31 + state.hashCode();
    }
  }

  /**
   * A place to search on from.
   *
   * @param lastResort whether only the operations without a deadline are left to try there. Most
   *     searches never come back for them.
   */
  private record Node(Position position, BitSet usedLingering, boolean lastResort) {
    Node(Position position, BitSet usedLingering) {
      this(position, usedLingering, false);
    }
  }

  private final Model model;
  private final List<Span> bounded = new ArrayList<>();
  private final List<Span> lingering = new ArrayList<>();
  private final int[] previousAlike;
  private final int[] byStart;
  private final List<int[]> openAt = new ArrayList<>();
  private final Map<Position, List<BitSet>> visited = new HashMap<>();
  private final Deque<Node> stack = new ArrayDeque<>();
  private final Set<@Nullable Object> otherResults = new HashSet<>();
  private final @Nullable QueueLookahead lookahead;
  private final @Nullable UnreadStrings unread;
  private @Nullable UnplacedOperation foreseen;
  private int started;
  private int furthest;
  private long states;

  OrderSearch(Model model, List<Span> spans, boolean strict) {
    this.model = model;
    lookahead = model == BuiltInModel.QUEUE ? new QueueLookahead(spans) : null;
    unread = model == BuiltInModel.KV ? new UnreadStrings(spans) : null;
    for (Span span : spans) {
      if (span.returned() || !model.onlyReads(span.call())) {
        (span.returned() || (strict && span.end() != Span.NEVER) ? bounded : lingering).add(span);
      }
    }
    bounded.sort(Comparator.comparingInt(Span::end));
    lingering.sort(Comparator.comparingInt(Span::start));
    long[] startsAndIndexes = new long[bounded.size()];
    Arrays.setAll(startsAndIndexes, i -> (long) bounded.get(i).start() << Integer.SIZE | i);
    Arrays.sort(startsAndIndexes);
    byStart = new int[bounded.size()];
    Arrays.setAll(byStart, i -> (int) startsAndIndexes[i]);
    previousAlike = new int[lingering.size()];
    Map<Call, Integer> last = new HashMap<>();
    for (int i = 0; i < previousAlike.length; i++) {
      previousAlike[i] = Objects.requireNonNullElse(last.put(lingering.get(i).call(), i), -1);
    }
    stack.push(new Node(new Position(0, new BitSet(), model.initial()), new BitSet()));
  }

  /** Goes on for about this many more nodes. */
  Result advance(int nodes) {
    for (int left = nodes; left > 0 && !stack.isEmpty(); left--) {
      Node node = stack.pop();
      if (node.position().due() == bounded.size()) {
        return Result.FOUND;
      }
      if (node.lastResort() || isNew(node)) {
        List<Node> next = node.lastResort() ? placeLingering(node) : successors(node);
        for (int i = next.size() - 1; i >= 0; i--) {
          stack.push(next.get(i));
        }
      }
    }
    return stack.isEmpty() ? Result.NONE : Result.PAUSED;
  }

  /** Counts the nodes that it holds. */
  long states() {
    return states + stack.size();
  }

  /** Returns the operation that no order got past, once the result is {@link Result#NONE}. */
  UnplacedOperation unplaced() {
    Span span = bounded.get(furthest);
    return foreseen != null
        ? foreseen
        : new UnplacedOperation(
            span, UnplacedOperation.describe(span.call(), span.result(), otherResults));
  }

  private boolean isNew(Node node) {
    Position at = node.position();
    Position key =
        unread == null ? at : new Position(at.due(), at.early(), unread.merge(at.state()));
    List<BitSet> earlier = visited.computeIfAbsent(key, p -> new ArrayList<>(1));
    for (BitSet used : earlier) {
      if (contains(node.usedLingering(), used)) {
        return false;
      }
    }
    earlier.removeIf(used -> contains(used, node.usedLingering()));
    earlier.add(node.usedLingering());
    states++;
    return true;
  }

  /** Returns the nodes one placement on, the most promising first. */
  private List<Node> successors(Node node) {
    Position at = node.position();
    Span due = bounded.get(at.due());
    if (at.due() > furthest) {
      furthest = at.due();
      otherResults.clear();
      foreseen = null;
    }
    List<Node> next = new ArrayList<>();
    if (!due.returned()) {
      next.add(place(node, at.due(), at.state()));
    }
    for (int index : open(at.due())) {
      if (at.early().get(index - at.due())) {
        continue;
      }
      Span span = bounded.get(index);
      UnplacedOperation objection =
          lookahead == null ? null : lookahead.objection(at.state(), span.call());
      if (objection != null) {
        foreseen = index == furthest ? objection : foreseen;
        continue;
      }
      for (Model.Outcome outcome : model.outcomes(at.state(), span.call())) {
        if (!span.returned() || Objects.equals(outcome.result(), span.result())) {
          Node placed = place(node, index, outcome.next());
          if (model.onlyReads(span.call())) {
            // A read that fits now can do no better later.
            return List.of(placed);
          }
          next.add(placed);
        } else if (index == furthest) {
          otherResults.add(outcome.result());
        }
      }
    }
    if (!lingering.isEmpty()) {
      next.add(new Node(at, node.usedLingering(), true));
    }
    return next;
  }

  private List<Node> placeLingering(Node node) {
    Position at = node.position();
    int deadline = bounded.get(at.due()).end();
    List<Node> next = new ArrayList<>();
    BitSet used = node.usedLingering();
    for (int i = 0; i < lingering.size() && lingering.get(i).start() < deadline; i++) {
      // Equal calls can stand in for each other, so they are used in the order of their starts.
      if (used.get(i) || (previousAlike[i] >= 0 && !used.get(previousAlike[i]))) {
        continue;
      }
      Call call = lingering.get(i).call();
      if (lookahead != null
          && (lookahead.isNeedless(call) || lookahead.objection(at.state(), call) != null)) {
        continue;
      }
      for (Model.Outcome outcome : model.outcomes(at.state(), call)) {
        if (!outcome.next().equals(at.state())) {
          next.add(new Node(new Position(at.due(), at.early(), outcome.next()), with(used, i)));
        }
      }
    }
    return next;
  }

  private static Node place(Node node, int index, Object state) {
    Position at = node.position();
    BitSet placed = with(at.early(), index - at.due());
    int settled = placed.nextClearBit(0);
    BitSet early = settled == 0 ? placed : placed.get(settled, placed.length());
    return new Node(new Position(at.due() + settled, early, state), node.usedLingering());
  }

  /** Returns the operations that are open at a deadline, the most urgent first. */
  private int[] open(int due) {
    for (int next = openAt.size(); next <= due; next++) {
      int from = started;
      while (started < byStart.length
          && bounded.get(byStart[started]).start() < bounded.get(next).end()) {
        started++;
      }
      // The first of those that were open before has had its deadline.
      int[] before = next == 0 ? new int[1] : openAt.get(next - 1);
      int[] open = Arrays.copyOfRange(before, 1, before.length + started - from);
      System.arraycopy(byStart, from, open, before.length - 1, started - from);
      Arrays.sort(open);
      openAt.add(open);
    }
    return openAt.get(due);
  }

  private static BitSet with(BitSet bits, int index) {
    BitSet more = (BitSet) bits.clone();
    more.set(index);
    return more;
  }

  private static boolean contains(BitSet larger, BitSet smaller) {
    for (int i = smaller.nextSetBit(0); i >= 0; i = smaller.nextSetBit(i + 1)) {
      if (!larger.get(i)) {
        return false;
      }
    }
    return true;
  }
}
