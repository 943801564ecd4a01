import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FileWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Changes a file by each route that Java 17 has. A file is named after its route. */
public final class EveryRoute extends StateLog {
  private Path folder;

  public EveryRoute(Parameters parameters) {
    super(parameters);
  }

  @Override
  public void run(Life life, Path folder) throws Exception {
    this.folder = folder;
    streams();
    channels();
    names();
    wholeFiles();
    mappings();
  }

  private void streams() throws Exception {
    try (FileOutputStream out = new FileOutputStream(file("stream"))) {
      out.write(1);
      out.write(bytes(9), 2, 5);
      out.getFD().sync();
      Flush byReference = out.getFD()::sync;
      byReference.run();
      FileDescriptor.class.getMethod("sync").invoke(out.getFD());
    }
    try (FileOutputStream out = new FileOutputStream(file("stream"), true)) {
      out.write(bytes(2));
      out.getChannel().write(buffer(3));
    }
    try (Writer out = new FileWriter(file("stream"))) {
      out.write("held in a buffer");
    }
    try (RandomAccessFile out = new RandomAccessFile(file("random"), "rw")) {
      out.setLength(100);
      out.seek(10);
      out.write(1);
      out.writeBytes("abc");
      out.writeChars("de");
      out.seek(4000);
      out.write(bytes(5000));
    }
    for (String mode : List.of("rws", "rwd")) {
      try (RandomAccessFile out = new RandomAccessFile(file(mode), mode)) {
        out.write(bytes(2));
      }
    }
  }

  private void channels() throws Exception {
    try (FileChannel out = open("channel");
        FileChannel other = open("transfer")) {
      out.write(buffer(4));
      out.write(buffer(3), 20);
      out.write(new ByteBuffer[] {buffer(2), ByteBuffer.allocateDirect(3)});
      out.truncate(22);
      out.force(true);
      out.force(false);
      out.lock().release();
      out.tryLock(4, 4, true).release();
      out.transferTo(0, 8, other);
      other.transferFrom(out.position(0), 8, 6);
    }
    Files.write(path("channel"), bytes(2), APPEND);
    Files.write(path("channel"), bytes(2), WRITE, DSYNC);
    Files.write(path("channel"), bytes(3), WRITE, SYNC);
    try (AsynchronousFileChannel out = AsynchronousFileChannel.open(path("async"), CREATE, WRITE)) {
      out.write(buffer(4), 2).get();
      out.force(true);
      out.truncate(3);
      out.lock().get().release();
    }
    try (FileChannel names = FileChannel.open(folder)) {
      names.force(true);
    }
  }

  private void names() throws Exception {
    file("a/b").mkdirs();
    file("a/new").createNewFile();
    file("a/new").renameTo(file("a/b/renamed"));
    Files.move(path("a/b"), path("moved"), ATOMIC_MOVE);
    file("a").delete();
    File.createTempFile("temporary", "", folder.toFile()).delete();
    Files.delete(Files.createTempDirectory(folder, "temporary"));
    Files.createLink(path("hard"), path("moved/renamed"));
    Files.createSymbolicLink(path("soft"), Path.of("rws"));
    Files.write(path("soft"), bytes(1), APPEND);
    Files.createSymbolicLink(path("softFolder"), Path.of("moved"));
    Files.createFile(path("softFolder/through"));
    Files.delete(path("soft"));
    try (FileChannel out = open("opened")) {
      Files.move(path("opened"), path("rwd"), REPLACE_EXISTING);
      out.write(buffer(2));
      Files.delete(path("rwd"));
      out.write(buffer(3));
    }
    Files.newByteChannel(path("closed"), CREATE, WRITE, DELETE_ON_CLOSE).close();
    try (var in = (SecureDirectoryStream<Path>) Files.newDirectoryStream(path("moved"))) {
      try (SeekableByteChannel out = in.newByteChannel(Path.of("secure"), Set.of(CREATE, WRITE))) {
        out.write(buffer(2));
      }
      in.move(Path.of("secure"), in, Path.of("secured"));
      in.deleteFile(Path.of("secured"));
    }
  }

  private void wholeFiles() throws Exception {
    Files.copy(path("random"), path("copy"));
    Files.copy(new ByteArrayInputStream(bytes(7)), path("copy"), REPLACE_EXISTING);
    try (InputStream in = new FileInputStream(file("copy"));
        OutputStream out = new FileOutputStream(file("piped"))) {
      in.transferTo(out);
    }
    try (var zip = FileSystems.newFileSystem(path("zip"), Map.of("create", "true"))) {
      Files.createDirectory(zip.getPath("entry"));
    }
    Files.move(Files.write(folder.resolveSibling("outside"), bytes(6)), path("movedIn"));
    Files.move(path("movedIn"), folder.resolveSibling("outside"));
  }

  private void mappings() throws Exception {
    try (FileChannel channel = open("mapped");
        FileChannel source = open("copy")) {
      MappedByteBuffer map = channel.map(FileChannel.MapMode.READ_WRITE, 0, 8192);
      map.put(0, (byte) 1).putShort(2, (short) 1).putInt(4, 1).putDouble(9, 1);
      map.asLongBuffer().put(3, 1);
      map.asCharBuffer().put(16, 'c');
      map.slice(40, 8).putFloat(1);
      map.put(64, bytes(24));
      map.slice(96, 32).asIntBuffer().put(new int[] {1, 2, 3, 4, 5, 6, 7, 8});
      map.put(128, map, 64, 16);
      VarHandle longs =
          MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
      longs.setRelease(map, 160, 1L);
      longs.compareAndSet(map, 160, 1L, 2L);
      longs.compareAndSet(map, 160, 1L, 3L); // It fails, and so is no step.
      longs.getAndAdd(map, 168, 1L);
      longs.getAndSet(map, 176, 1L);
      longs.getAndBitwiseXor(map, 184, 1L);
      source.read(map.slice(192, 7));
      source.position(0).read(new ByteBuffer[] {map.slice(200, 2), map.slice(208, 8)});
      map.force();
      map.force(4096, 8);
      channel.map(FileChannel.MapMode.READ_WRITE, 4100, 8).put((byte) 1);
      channel.map(FileChannel.MapMode.PRIVATE, 0, 8).put((byte) 2);

      Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      sun.misc.Unsafe unsafe = (sun.misc.Unsafe) field.get(null);
      long address = mapByReflection(channel);
      unsafe.putLong(address + 256, 1);
      unsafe.putOrderedInt(null, address + 264, 1);
      unsafe.compareAndSwapInt(null, address + 264, 1, 2);
      unsafe.getAndAddLong(null, address + 272, 1);
      unsafe.setMemory(address + 280, 20, (byte) 1);
      unsafe.copyMemory(address + 280, address + 304, 16);
    }
  }

  /** As Chronicle does. */
  private static long mapByReflection(FileChannel channel) throws Exception {
    boolean old = Runtime.version().feature() < 20;
    Class<?> owner = old ? channel.getClass() : Class.forName("sun.nio.ch.UnixFileDispatcherImpl");
    Method map0 =
        Arrays.stream(owner.getDeclaredMethods())
            .filter(method -> method.getName().equals("map0"))
            .findFirst()
            .orElseThrow();
    map0.setAccessible(true);
    Field descriptor = channel.getClass().getDeclaredField("fd");
    descriptor.setAccessible(true);
    return (Long)
        (old
            ? map0.invoke(channel, 1, 0L, 4096L, false)
            : map0.invoke(null, descriptor.get(channel), 1, 0L, 4096L, false));
  }

  private interface Flush {
    void run() throws IOException;
  }

  private FileChannel open(String name) throws IOException {
    return FileChannel.open(path(name), CREATE, READ, WRITE);
  }

  private Path path(String name) {
    return folder.resolve(name);
  }

  private File file(String name) {
    return path(name).toFile();
  }

  private static ByteBuffer buffer(int length) {
    return ByteBuffer.wrap(bytes(length));
  }

  private static byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, (byte) length);
    return bytes;
  }
}
