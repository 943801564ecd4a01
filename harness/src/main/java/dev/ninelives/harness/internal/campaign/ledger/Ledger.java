package dev.ninelives.harness.internal.campaign.ledger;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.JsonTree;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * How far a campaign, or one shard of it, has come.
 *
 * @param fingerprint a digest of the code and of every key that decides which trials there are
 * @param share which part of the campaign
 * @param position the scenario's place in its command
 * @param unitsDone how many of the shard's units the result counts
 * @param percentDone that as a part of all its units, or of its time under {@code --for}
 * @param scope how the trials were picked, in words
 * @param result the counts up to there, and the violations that have been saved
 * @param counterexamples the best trial of each broken property, before shrinking
 * @param files a digest of each file that belongs to it, by name
 */
public record Ledger(
    String fingerprint,
    ShardNumber share,
    SuitePosition position,
    long unitsDone,
    int percentDone,
    String scope,
    Result result,
    Map<Violation.Group, Counterexample> counterexamples,
    Map<String, String> files) {
  public static final String FILE = "campaign.json";

  /** Reads the ledger in a scenario's output folder. */
  public static Ledger read(Path output) {
    Path file = output.resolve(FILE);
    try {
      if (Files.size(file) > LedgerFormat.MAX_BYTES) {
        throw new BadInputException(file.toString(), "is too large to be the record of a campaign");
      }
      return new LedgerFormat(output).read(JsonTree.parse(Files.readAllBytes(file)));
    } catch (JsonTree.Malformed e) {
      throw new BadInputException(file.toString(), "cannot be used: " + e.getMessage());
    } catch (IOException e) {
      throw new BadInputException(file.toString(), "cannot be read: " + Text.cause(e));
    }
  }

  public void write(ScenarioOutput output) {
    output.write(FILE, new LedgerFormat(output.folder()).write(this));
  }

  /** Says whether the shard was run to its end, with nothing left open. */
  public boolean isFinished() {
    return result.complete() && result.reason() == null;
  }
}
