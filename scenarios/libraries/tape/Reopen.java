import com.squareup.tape.QueueFile;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.nio.file.Path;

/** The smallest test of a library: whenever the kill comes, its file must open again. */
public final class Reopen implements FileWorkload {
  @Override
  public void run(Life life, Path folder) throws Exception {
    QueueFile queue = new QueueFile(folder.resolve("queue").toFile());
    queue.add(new byte[] {42});
    queue.remove();
  }

  @Override
  public void audit(Life life, Path folder) throws Exception {
    new QueueFile(folder.resolve("queue").toFile()).close();
  }
}
