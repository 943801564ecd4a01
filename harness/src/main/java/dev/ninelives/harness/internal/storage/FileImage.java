package dev.ninelives.harness.internal.storage;

import dev.ninelives.runner.internal.trace.FileAction;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;

/**
 * The content of one file, folder or symbolic link, in memory. It holds only the pages that were
 * written, and a copy shares them, so a large sparse file and a snapshot both cost little.
 */
public final class FileImage {
  public static final int PAGE_BYTES = FileAction.PAGE_BYTES;

  private final Type type;
  private final String linkTarget;
  private final NavigableMap<Long, Page> pages;
  private long length;

  /** What a name can stand for. */
  public enum Type {
    FILE,
    FOLDER,
    SYMLINK
  }

  /** Never changes. Its hash is 0 if it holds only zeroes, as a hole does. */
  private static final class Page {
    final byte[] bytes;
    private long hash;

    Page(byte[] bytes) {
      this.bytes = bytes;
    }

    long hash() {
      if (hash == 0) {
        LongBuffer words = ByteBuffer.wrap(bytes).asLongBuffer();
        for (int i = 0; i < words.limit(); i++) {
          long word = words.get(i);
          hash += word == 0 ? 0 : mix(mix(word) + i);
        }
      }
      return hash;
    }
  }

  /** Makes an empty one. Only a symbolic link has a target. */
  public FileImage(Type type, String linkTarget) {
    this(type, linkTarget, new TreeMap<>(), 0);
  }

  private FileImage(Type type, String linkTarget, NavigableMap<Long, Page> pages, long length) {
    this.type = type;
    this.linkTarget = linkTarget;
    this.pages = pages;
    this.length = length;
  }

  public FileImage copy() {
    return new FileImage(type, linkTarget, new TreeMap<>(pages), length);
  }

  public Type type() {
    return type;
  }

  public String linkTarget() {
    return linkTarget;
  }

  public long length() {
    return length;
  }

  /** Returns the numbers of the pages that are no holes, in order. */
  public NavigableSet<Long> pageNumbers() {
    return Collections.unmodifiableNavigableSet(pages.navigableKeySet());
  }

  /** Returns some bytes. Those in a hole or past the end are zeroes. */
  public byte[] read(long offset, int count) {
    byte[] bytes = new byte[count];
    for (int done = 0; done < count; ) {
      int within = (int) ((offset + done) % PAGE_BYTES);
      int part = Math.min(count - done, PAGE_BYTES - within);
      Page page = pages.get((offset + done) / PAGE_BYTES);
      if (page != null) {
        System.arraycopy(page.bytes, within, bytes, done, part);
      }
      done += part;
    }
    return bytes;
  }

  /** Writes the first {@code count} of some bytes, and grows the file to hold them. */
  public void write(long offset, byte[] bytes, int count) {
    for (int done = 0; done < count; ) {
      long number = (offset + done) / PAGE_BYTES;
      int within = (int) ((offset + done) % PAGE_BYTES);
      int part = Math.min(count - done, PAGE_BYTES - within);
      Page old = pages.get(number);
      if (old != null || !isZero(bytes, done, part)) {
        byte[] content = old == null ? new byte[PAGE_BYTES] : old.bytes.clone();
        System.arraycopy(bytes, done, content, within, part);
        pages.put(number, new Page(content));
      }
      done += part;
    }
    length = count == 0 ? length : Math.max(length, offset + count);
  }

  public void setLength(long newLength) {
    if (newLength < length) {
      int kept = (int) (newLength % PAGE_BYTES);
      pages.tailMap(newLength / PAGE_BYTES, kept == 0).clear();
      write(newLength, new byte[PAGE_BYTES], kept == 0 ? 0 : PAGE_BYTES - kept);
    }
    length = newLength;
  }

  /** Returns a hash of all that can be read from it. */
  long digest() {
    long digest = mix(length) + mix(type.name().hashCode()) + hashOf(linkTarget);
    for (Map.Entry<Long, Page> page : pages.entrySet()) {
      long hash = page.getValue().hash();
      digest += hash == 0 ? 0 : mix(hash + mix(page.getKey()));
    }
    return digest;
  }

  static long hashOf(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash + text.charAt(i));
    }
    return hash;
  }

  /** The output function of SplitMix64. */
  static long mix(long value) {
    long mixed = value + 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return mixed ^ mixed >>> 31;
  }

  private static final byte[] ZEROES = new byte[PAGE_BYTES];

  private static boolean isZero(byte[] bytes, int from, int count) {
    return Arrays.equals(bytes, from, from + count, ZEROES, 0, count);
  }
}
