import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Two crashes and a pre-emption. An upload's retries take turns between two file names, and the
 * cleaner deletes a name that is in use again.
 */
public final class ReusedName implements Workload {

  private static final int UPLOADS = 10;
  private static final int LARGE = 4;
  private static final int SWEEPS = 10;
  private final Register[] inline;
  private final Register[] file;
  private final Register[] garbage;
  private final Register uploaded;
  private final Register name;
  private final Register open;

  public ReusedName(Memory memory) {
    inline = memory.registers("inline", UPLOADS, 0);
    file = memory.registers("file", 2, 0);
    garbage = memory.registers("garbage", 2, 0);
    uploaded = memory.register("uploaded", 0);
    name = memory.register("name", 0);
    open = memory.register("open", 0);
  }

  @Override
  public void run(Life life) {
    if (life.process() == 0) {
      upload();
      return;
    }
    for (int look = 0; look < 2 * SWEEPS; look++) {
      if (garbage[look % 2].read() == 1) {
        file[look % 2].write(0);
        garbage[look % 2].write(0);
      }
    }
  }

  private void upload() {
    for (int at = (int) uploaded.read(); at < UPLOADS; at++) {
      if (at == LARGE) {
        int to = (int) name.read();
        garbage[to].write(0);
        open.write(1);
        file[to].write(1);
        open.write(0);
      } else {
        inline[at].write(1);
      }
      uploaded.write(at + 1);
    }
  }

  @Override
  public void recover(Life life) {
    if (life.process() == 0 && open.read() == 1) {
      int old = (int) name.read();
      open.write(0);
      name.write(1 - old);
      garbage[old].write(1);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    if (file[(int) name.read()].read() == 0) {
      throw new AssertionError("a finished upload is deleted");
    }
  }
}
