import com.squareup.tape2.QueueFile;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Tape 2 promises the same as Tape 1. Each life wraps the queue, makes it grow, and empties it. */
public final class Tape2Queue implements FileWorkload {
  @Override
  public void run(Life life, Path folder) throws IOException {
    try (QueueFile queue = open(folder)) {
      check(queue, life);
      for (int i = 1; i <= 7; i++) {
        if (i == 5 || i == 6) {
          remove(queue, life);
        }
        int number = 10 * life.number() + i;
        queue.add(Elements.numbered(number));
        life.acknowledge("added " + number);
      }
      while (!queue.isEmpty()) {
        remove(queue, life);
      }
    }
  }

  @Override
  public void recover(Life life, Path folder) throws IOException {
    run(life, folder);
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    check(open(folder), life);
  }

  private static QueueFile open(Path folder) throws IOException {
    return new QueueFile.Builder(folder.resolve("queue").toFile()).build();
  }

  private static void remove(QueueFile queue, Life life) throws IOException {
    int number = queue.peek()[0];
    life.acknowledge("removing " + number);
    queue.remove();
    life.acknowledge("removed " + number);
  }

  private static void check(QueueFile queue, Life life) {
    List<byte[]> elements = new ArrayList<>();
    queue.forEach(elements::add);
    Elements.check(elements, life);
  }
}
