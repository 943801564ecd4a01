import com.squareup.tape.QueueFile;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.nio.file.Path;

/** Only the addition that makes a full, wrapped queue grow can be killed here. */
public final class TapeGrowth implements FileWorkload {
  @Override
  public void prepare(Path folder) throws IOException {
    QueueFile queue = new QueueFile(folder.resolve("queue").toFile());
    for (int n = 1; n <= 6; n++) {
      if (queue.size() == 4) {
        queue.remove();
      }
      queue.add(Elements.numbered(n));
    }
    queue.close();
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    new QueueFile(folder.resolve("queue").toFile()).add(Elements.numbered(7));
    life.acknowledge("added 7");
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    TapeQueue.check(life, folder);
  }
}
