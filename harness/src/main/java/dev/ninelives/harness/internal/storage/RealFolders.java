package dev.ninelives.harness.internal.storage;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads, writes and compares real folders as {@link FolderImage}s. */
public final class RealFolders {
  /** The most that a trial's folder may hold, holes aside. */
  public static final long MOST_STORED_BYTES = 256 << 20;

  public static final int MOST_NAMES = 10_000;

  /** Java cannot ask where a file's holes are, so it reads them, at a few GiB a second. */
  public static final long MOST_FILE_BYTES = 64L << 30;

  private static final int PAGE = FileImage.PAGE_BYTES;
  private static final int CHUNK_BYTES = 64 * PAGE;
  private static final long HOLE_BYTES_ALWAYS_READ = 1 << 20;

  private RealFolders() {}

  /** Returns what a folder holds. Its files are numbered in the order of their names. */
  public static FolderImage read(Path folder) throws IOException {
    FolderImage image = new FolderImage();
    Map<Object, Long> numbers = new HashMap<>();
    long storedBytes = 0;
    for (Map.Entry<String, BasicFileAttributes> name : list(folder).entrySet()) {
      Path path = folder.resolve(name.getKey());
      Long known = numbers.putIfAbsent(name.getValue().fileKey(), image.nextFile());
      FileImage file =
          known == null
              ? readFile(path, name.getValue(), storedBytes)
              : requireNonNull(image.file(known));
      storedBytes += known == null ? (long) file.pageNumbers().size() * PAGE : 0;
      image.put(name.getKey(), known == null ? image.nextFile() : known, file);
    }
    return image;
  }

  private static FileImage readFile(Path path, BasicFileAttributes attributes, long storedBytes)
      throws IOException {
    FileImage.Type type = typeOf(attributes);
    FileImage file =
        new FileImage(
            type, type == FileImage.Type.SYMLINK ? Files.readSymbolicLink(path).toString() : "");
    if (type == FileImage.Type.FILE) {
      requireWithinLimits(0, 0, attributes.size());
      byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, attributes.size())];
      try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
        for (long offset = 0; offset < attributes.size(); offset += chunk.length) {
          int count = (int) Math.min(chunk.length, attributes.size() - offset);
          in.readFully(chunk, 0, count);
          file.write(offset, chunk, count);
          requireWithinLimits(0, storedBytes + (long) file.pageNumbers().size() * PAGE, 0);
        }
      }
    }
    return file;
  }

  /**
   * Throws if a folder has too many names, too many bytes that are no holes, or too long a file.
   */
  public static void requireWithinLimits(int names, long storedBytes, long fileBytes) {
    if (names > MOST_NAMES) {
      throw new InconclusiveException(
          "the trial's folder has more than " + Text.count(MOST_NAMES, "name"));
    } else if (storedBytes > MOST_STORED_BYTES) {
      throw new InconclusiveException(
          "the trial's folder holds more than " + (MOST_STORED_BYTES >> 20) + " MiB, holes aside");
    } else if (fileBytes > MOST_FILE_BYTES) {
      throw new InconclusiveException(
          "a file of the trial's folder is longer than " + (MOST_FILE_BYTES >> 30) + " GiB");
    }
  }

  /** Makes a folder that holds an image, and returns where each of its files went, by number. */
  public static Map<Long, Path> write(FolderImage image, Path folder) throws IOException {
    Map<Long, Path> written = new HashMap<>(Map.of(0L, Files.createDirectories(folder)));
    for (Map.Entry<String, Long> name : image.names().entrySet()) {
      Path path = folder.resolve(name.getKey());
      Path twin = written.putIfAbsent(name.getValue(), path);
      FileImage file = requireNonNull(image.file(name.getValue()));
      if (twin != null) {
        Files.createLink(path, twin);
      } else {
        switch (file.type()) {
          case FOLDER -> Files.createDirectory(path);
          case SYMLINK -> Files.createSymbolicLink(path, Path.of(file.linkTarget()));
          case FILE -> writeFile(file, path);
        }
      }
    }
    return written;
  }

  private static void writeFile(FileImage file, Path path) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(path.toFile(), "rw")) {
      for (long page : file.pageNumbers()) {
        out.seek(page * PAGE);
        out.write(file.read(page * PAGE, PAGE));
      }
      out.setLength(file.length());
    }
  }

  /**
   * Says where a folder first differs from an image, or returns null.
   *
   * @param allHoles whether to read the holes of large sparse files too
   */
  public static @Nullable String difference(FolderImage image, Path folder, boolean allHoles)
      throws IOException {
    SortedMap<String, BasicFileAttributes> real = list(folder);
    for (String name : real.keySet()) {
      if (!image.names().containsKey(name)) {
        return name + " was made";
      }
    }
    for (Map.Entry<String, Long> name : image.names().entrySet()) {
      FileImage file = requireNonNull(image.file(name.getValue()));
      BasicFileAttributes attributes = real.get(name.getKey());
      if (attributes == null
          || typeOf(attributes) != file.type()
          || (file.type() == FileImage.Type.SYMLINK
              && !Files.readSymbolicLink(folder.resolve(name.getKey()))
                  .equals(Path.of(file.linkTarget())))) {
        return name.getKey() + " was " + (attributes == null ? "deleted" : "replaced");
      }
      long offset =
          file.type() == FileImage.Type.FILE
              ? firstDifference(file, folder.resolve(name.getKey()), attributes.size(), allHoles)
              : -1;
      if (offset >= 0) {
        return name.getKey() + " changed at offset " + offset;
      }
    }
    return null;
  }

  private static long firstDifference(FileImage file, Path path, long realLength, boolean allHoles)
      throws IOException {
    long common = Math.min(file.length(), realLength);
    boolean skipHoles =
        !allHoles && common - (long) file.pageNumbers().size() * PAGE > HOLE_BYTES_ALWAYS_READ;
    byte[] chunk = new byte[(int) Math.min(skipHoles ? PAGE : CHUNK_BYTES, common)];
    byte[] zeroes = new byte[chunk.length];
    try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
      for (long offset = 0; offset < common; offset += chunk.length) {
        Long page = file.pageNumbers().ceiling(offset / PAGE);
        if (skipHoles) {
          if (page == null || page * PAGE >= common) {
            break;
          }
          offset = page * PAGE;
        }
        int count = (int) Math.min(chunk.length, common - offset);
        in.seek(offset);
        in.readFully(chunk, 0, count);
        byte[] expected =
            page == null || page * PAGE >= offset + count ? zeroes : file.read(offset, count);
        int mismatch = Arrays.mismatch(chunk, 0, count, expected, 0, count);
        if (mismatch >= 0) {
          return offset + mismatch;
        }
      }
    }
    return file.length() == realLength ? -1 : common;
  }

  private static FileImage.Type typeOf(BasicFileAttributes attributes) {
    return attributes.isDirectory()
        ? FileImage.Type.FOLDER
        : attributes.isSymbolicLink() ? FileImage.Type.SYMLINK : FileImage.Type.FILE;
  }

  /** Sockets, pipes and devices hold nothing that could outlast a crash, and are left out. */
  private static SortedMap<String, BasicFileAttributes> list(Path folder) throws IOException {
    SortedMap<String, BasicFileAttributes> all = new TreeMap<>();
    Deque<String> folders = new ArrayDeque<>(List.of(""));
    while (!folders.isEmpty()) {
      String prefix = folders.pop();
      try (DirectoryStream<Path> children = Files.newDirectoryStream(folder.resolve(prefix))) {
        for (Path child : children) {
          BasicFileAttributes attributes =
              Files.readAttributes(child, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
          if (!attributes.isOther()) {
            all.put(prefix + child.getFileName(), attributes);
          }
          if (attributes.isDirectory()) {
            folders.push(prefix + child.getFileName() + "/");
          }
          requireWithinLimits(all.size(), 0, 0);
        }
      }
    }
    return all;
  }
}
