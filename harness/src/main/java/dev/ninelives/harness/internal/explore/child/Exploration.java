package dev.ninelives.harness.internal.explore.child;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.explore.instrument.RewritingLoader;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.learn.Automata;
import dev.ninelives.harness.internal.explore.learn.Question;
import dev.ninelives.harness.internal.explore.search.Search;
import dev.ninelives.harness.internal.explore.search.SearchLimits;
import dev.ninelives.harness.internal.explore.search.Space;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job put together with the code that it is about. It runs that code, so it is for a child JVM.
 */
public final class Exploration {
  public static final int NEVER = Integer.MAX_VALUE;

  private final SearchLimits limits;
  private final Automata automata;
  private final RewritingLoader loader;
  private final Job job;
  private volatile @Nullable Search search;
  private volatile @Nullable CappedBudget cap;

  public Exploration(Job job) throws IOException {
    this.job = job;
    limits = new SearchLimits(job.limits());
    loader = new RewritingLoader(new SubjectLoaders(job.subject().classPath()));
    automata = new Automata(job.subject(), job.shape(), loader);
  }

  /**
   * Searches.
   *
   * @param setsFrom the count of states at which the search over sets is tried. With {@link
   *     #NEVER}, the {@link #space} is whole afterwards.
   * @throws BadInputException if the model is faulty
   */
  public SearchResult run(int setsFrom) {
    String name = job.model();
    Linearizability model = null;
    List<Monitor> monitors = List.of();
    try {
      if (name != null) {
        model = automata.guarded(() -> Linearizability.inThisJvm(name, loader, job.properties()));
        monitors = automata.guarded(model::monitors);
      }
    } catch (InconclusiveException e) {
      return soFar(String.valueOf(e.getMessage()));
    }
    Checks checks = Checks.of(job.properties(), job.subject(), job.shape().layout(), monitors);
    SearchResult findings = search(checks, setsFrom);
    if (model != null && findings.complete() && findings.violations().isEmpty()) {
      model.requireOperations();
    }
    return findings;
  }

  /** There are few questions, so it starts again only a few times. */
  private SearchResult search(Checks checks, int setsFrom) {
    while (true) {
      CappedBudget needed = CappedBudget.neededBy(job, automata.asked());
      Search started = new Search(needed == null ? job : needed.capped(), automata, checks, limits);
      cap = needed;
      search = started;
      try {
        return forJob(started.run(setsFrom));
      } catch (Question.FirstAsked expected) {
        // The states so far lack what the answer depends on.
      }
    }
  }

  private SearchResult forJob(SearchResult findings) {
    CappedBudget inForce = cap;
    return inForce == null ? findings : inForce.generalise(findings);
  }

  /** Returns the states of a search that is complete. */
  public Space space() {
    return requireNonNull(search).space();
  }

  SearchResult soFar(String cutShort) {
    Search started = search;
    return started == null ? SearchResult.nothing(cutShort) : forJob(started.soFar(cutShort));
  }

  String status() {
    Search started = search;
    return started == null ? "loading" : started.status();
  }

  /** Says why the search has to be given up from outside, or returns null. */
  @Nullable String stuck() {
    Automata.Activity activity = automata.activity();
    boolean late = limits.isLate(Search.GRACE_SECONDS + 1);
    long busyNanos = activity == null ? 0 : System.nanoTime() - activity.sinceNanos();
    if (activity != null
        && busyNanos > (late ? 1 : job.limits().silenceSeconds()) * 1_000_000_000L) {
      return "the code ran for "
          + busyNanos / 1_000_000_000
          + " s without taking a step ("
          + Sites.of(activity.thread().getStackTrace())
          + ")";
    }
    return late ? limits.timeLimit() : null;
  }
}
