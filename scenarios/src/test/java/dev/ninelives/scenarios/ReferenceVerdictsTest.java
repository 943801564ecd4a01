package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.load.Catalog;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The verdicts and shortest lengths of the reference table, by each of the explorer's searches. */
class ReferenceVerdictsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/verdicts.tsv", delimiter = '\t', numLinesToSkip = 1)
  void theExplorerGivesTheRow(
      String protocol, String parameters, int processes, String model, String budget, String broken)
      throws Exception {
    Map<String, String> values = new HashMap<>();
    for (String pair : parameters.equals("-") ? new String[0] : parameters.split(",")) {
      values.put(pair.split("=")[0], pair.split("=")[1]);
    }
    List<Long> proposals = LongStream.rangeClosed(1, processes).map(i -> 10 * i).boxed().toList();
    String className = Catalog.protocols().get(protocol).className();
    Subject subject = new Subject(className, List.of(), values, proposals);
    ClassLoader loader = getClass().getClassLoader();
    Shape shape = new Instance(subject, loader).shape();
    int crashes = budget.equals("unbounded") ? CrashModel.UNBOUNDED : Integer.parseInt(budget);
    Job job =
        new Job(
            subject,
            shape,
            Checks.inForce(shape, false, Set.of()),
            null,
            new CrashModel(model.equals("simultaneous"), crashes, false),
            new Job.Limits(Job.Limits.NONE, 600, Job.Limits.NONE, 10),
            Job.Goal.KEEP_GOING,
            List.of());

    for (int setsFrom : new int[] {0, Exploration.NEVER}) {
      SearchResult findings;
      try {
        findings = new Exploration(job).run(setsFrom);
      } finally {
        Thread.currentThread().setContextClassLoader(loader);
      }
      assertThat(findings.complete()).as(findings.cutShort()).isTrue();
      assertThat(findings.violations())
          .map(found -> found.violation().property().label() + "(" + found.trace().events() + ")")
          .containsExactlyInAnyOrder(broken.equals("none") ? new String[0] : broken.split(" "));
    }
  }
}
