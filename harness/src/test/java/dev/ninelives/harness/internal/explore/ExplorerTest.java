package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.objects.protocols.TasConsensus;
import dev.ninelives.runner.internal.trace.Entry;
import org.junit.jupiter.api.Test;

class ExplorerTest {
  @Test
  void winnerThatCrashesComesBackAsLoser() {
    Findings findings = Jobs.of(TasConsensus.class).crashes(1).exploreInChild();
    assertThat(Jobs.verdict(findings)).isEqualTo("agreement(7) validity(6)");
    assertThat(findings.violations().get(0).trace().entries())
        .filteredOn(Entry.Step.class::isInstance)
        .allSatisfy(
            step -> assertThat(((Entry.Step) step).site()).startsWith("TasConsensus.java:"));
  }
}
