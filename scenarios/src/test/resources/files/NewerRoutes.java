import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Changes a file by each route that Java 25 adds to those of Java 17. */
public final class NewerRoutes extends StateLog {
  public NewerRoutes(Parameters parameters) {
    super(parameters);
  }

  @Override
  public void run(Life life, Path folder) throws Exception {
    Linker.nativeLinker(); // The agent rewrites this call, of an interface's static method.
    try (Arena arena = Arena.ofShared();
        FileChannel channel = FileChannel.open(folder.resolve("segment"), CREATE, READ, WRITE)) {
      MemorySegment map = channel.map(FileChannel.MapMode.READ_WRITE, 0, 4096, arena);
      map.set(ValueLayout.JAVA_LONG, 0, 1);
      map.set(ValueLayout.JAVA_INT_UNALIGNED, 9, 1);
      ValueLayout.JAVA_LONG.varHandle().compareAndSet(map, 0L, 1L, 2L);
      map.asSlice(128, 128).fill((byte) 1);
      MemorySegment.copy(map, 128, map, 256, 128);
      MemorySegment.copy(new int[] {1, 2, 3, 4}, 0, map, ValueLayout.JAVA_INT, 512, 4);
      map.asByteBuffer().putLong(600, 1);
      MemorySegment.ofAddress(map.address()).reinterpret(4096).set(ValueLayout.JAVA_LONG, 608, 1);
      map.force();
      try (ExecutorService virtual = Executors.newVirtualThreadPerTaskExecutor()) {
        virtual
            .submit(
                () -> {
                  Files.write(folder.resolve("virtual"), new byte[] {1});
                  Thread.sleep(600_000);
                  map.set(ValueLayout.JAVA_LONG, 616, 1);
                  return null;
                })
            .get();
      }
    }
  }
}
