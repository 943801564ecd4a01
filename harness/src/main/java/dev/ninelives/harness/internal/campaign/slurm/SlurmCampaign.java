package dev.ninelives.harness.internal.campaign.slurm;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.campaign.ledger.Ledger;
import dev.ninelives.harness.internal.campaign.ledger.Shards;
import dev.ninelives.harness.internal.report.result.Counts;
import java.nio.file.Path;
import java.util.List;

/**
 * The work that goes to Slurm.
 *
 * @param folder an absolute path that the nodes see too; each shard gets a folder and a log in it
 * @param command what each shard runs, without the flags that name the shard and its folder
 * @param shards how many there are
 * @param scenarios how many each shard runs
 */
public record SlurmCampaign(Path folder, List<String> command, int shards, int scenarios) {
  /**
   * How far a shard has come.
   *
   * @param fraction of its trials, from 0 to 1
   */
  record ShardProgress(long trials, double fraction, boolean finished) {}

  /** Reads a shard's ledgers. */
  ShardProgress progress(int shard) {
    long trials = 0;
    double done = 0;
    int finished = 0;
    for (Ledger ledger : ledgers(shard)) {
      Counts counts = ledger.result().counts();
      trials += counts == null ? 0 : counts.trials();
      done += ledger.isFinished() ? 1 : ledger.percentDone() / 100.0;
      finished += ledger.isFinished() ? 1 : 0;
    }
    return new ShardProgress(trials, done / scenarios, finished == scenarios);
  }

  Path log(int shard) {
    return folder.resolve(shard + ".log");
  }

  private List<Ledger> ledgers(int shard) {
    try {
      return Shards.foldersWithLedgers(folder.resolve(Integer.toString(shard))).stream()
          .map(Ledger::read)
          .toList();
    } catch (BadInputException notYet) {
      return List.of();
    }
  }
}
