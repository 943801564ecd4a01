package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.strategy.TrialClock;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.jvm.ChildJvm;
import dev.ninelives.harness.internal.jvm.worker.Worker;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.FolderSetup;
import dev.ninelives.harness.internal.storage.RealFolders;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Report;
import dev.ninelives.runner.internal.wire.Request;
import dev.ninelives.runner.internal.wire.TrialFolders;
import dev.ninelives.runner.internal.wire.TrialNews;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a file workload's {@code prepare}, in a JVM that ends with it. */
final class Preparation {
  private Preparation() {}

  /** Returns what it leaves. {@code place} is where the scenario names the workload. */
  static FolderImage run(TrialContext context, Path root, String place) {
    Path home = FolderSetup.home(root);
    Path folder = TrialFolders.of(home, 0);
    Worker worker = context.workers().take(false);
    try {
      Files.createDirectories(folder);
      worker.send(
          Request.LOAD, out -> out.subject(context.subject()).flag(true).text(home.toString()));
      TrialNews news = new TrialNews(List.of(), List.of(), 0, TrialClock.NEVER, 0, List.of());
      worker.order(
          List.of(
              new Order(
                  worker.newLife(),
                  0,
                  Instance.PREPARE,
                  0,
                  Integer.MAX_VALUE,
                  Integer.MAX_VALUE,
                  true,
                  0,
                  0,
                  news)));
      worker.awaitReply(context.silence(), context::checkTime);
      for (Report report : worker.news()) {
        if (report.entry() instanceof Entry.Failed failed) {
          throw new BadInputException(
              place, ("prepare " + failed.how() + "\n" + failed.stackTrace()).strip());
        } else if (report.entry() instanceof Entry.WaitStep wait) {
          throw new BadInputException(place, "prepare waits for ever, at " + wait.site());
        }
      }
      context.workers().discard(List.of(worker));
      return RealFolders.read(Files.createDirectories(folder));
    } catch (ChildJvm.Ended e) {
      throw new BadInputException(place, "prepare " + worker.exitByUser(worker.news()));
    } catch (Worker.Silent e) {
      throw new InconclusiveException(
          "prepare took no step for "
              + context.limits().silenceSeconds()
              + " s (limits.silence), at "
              + worker.where());
    } catch (IOException e) {
      throw new InconclusiveException("cannot read what prepare left", e);
    } finally {
      WorkFolder.delete(home);
    }
  }
}
