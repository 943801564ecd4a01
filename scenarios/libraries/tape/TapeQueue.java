import com.squareup.tape.QueueFile;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Tape 1 promises that its operations are atomic, and that its file survives a crash. */
public final class TapeQueue implements FileWorkload {
  private final String[] operations;

  public TapeQueue(Parameters parameters) {
    operations = parameters.text("operations", "add add remove").split(" ");
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    QueueFile queue = new QueueFile(folder.resolve("queue").toFile());
    int added = 0;
    int removed = 0;
    for (String operation : operations) {
      if (operation.equals("add")) {
        queue.add(Elements.numbered(++added));
        life.acknowledge("added " + added);
      } else {
        life.acknowledge("removing " + ++removed);
        queue.remove();
        life.acknowledge("removed " + removed);
      }
    }
    queue.close();
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    check(life, folder);
  }

  static void check(Life life, Path folder) throws IOException {
    List<byte[]> elements = new ArrayList<>();
    new QueueFile(folder.resolve("queue").toFile())
        .forEach((in, length) -> elements.add(in.readNBytes(length)));
    Elements.check(elements, life);
  }
}
