package dev.ninelives.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.Digests;
import dev.ninelives.harness.internal.campaign.strategy.GuidedStrategy;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.life.Subject;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells whether two campaigns have the same trials. Paths, lanes and backends make no difference.
 */
public final class Fingerprints {
  private Fingerprints() {}

  /**
   * Returns the fingerprint of a campaign that starts now. It is {@link #of} if release 0.1.0 would
   * have run the same trials.
   */
  static String ofNewCampaign(LoadedScenario target, boolean timed) {
    Scenario.Sampling sampling = target.scenario().sampling();
    boolean guided =
        sampling.strategy() == Scenario.StrategyName.RANDOM
            && target.scenario().script() == null
            && !target.shape().files()
            && (timed || sampling.trials() > GuidedStrategy.GENERATION);
    return guided ? Digests.of(of(target, timed) + " guided 2") : of(target, timed);
  }

  /**
   * Returns a digest of the code and the keys. A {@code timed} campaign has no number of trials.
   */
  public static String of(LoadedScenario target, boolean timed) {
    Scenario scenario = target.scenario();
    Scenario.Sampling sampling = scenario.sampling();
    Subject subject = target.subject();
    Stream<Object> facts =
        Stream.of(
            String.valueOf(Fingerprints.class.getPackage().getImplementationVersion()),
            subject.className(),
            new TreeMap<>(subject.parameters()),
            subject.proposals(),
            requireNonNull(target.codeDigest()),
            scenario.crashes().describe()
                + (scenario.crashes().cutsPower() ? " " + scenario.crashes().disk() : ""),
            sampling.strategy(),
            timed ? "timed" : sampling.trials(),
            sampling.seed(),
            sampling.preemptions(),
            sampling.pauses(),
            scenario.limits().steps(),
            scenario.hosting().jvmOptions(),
            scenario.script() == null ? "no script" : scenario.script().text(),
            scenario.expectation().label(),
            new TreeSet<>(target.properties()));
    return Digests.of(facts.map(String::valueOf).collect(Collectors.joining("\n")));
  }
}
