package dev.ninelives.harness.internal.jvm;

import dev.ninelives.harness.internal.base.Text;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The start and the end of what a child printed, however much that was. */
final class CapturedOutput extends OutputStream {
  private static final int KEPT_BYTES = 32 << 10;

  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private byte[] tail = new byte[0];
  private long total;

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    total += length;
    int intoHead = Math.min(length, KEPT_BYTES - head.size());
    head.write(bytes, offset, intoHead);
    int fresh = Math.min(length - intoHead, KEPT_BYTES);
    if (fresh > 0) {
      int old = Math.min(tail.length, KEPT_BYTES - fresh);
      tail = Arrays.copyOfRange(tail, tail.length - old, tail.length + fresh);
      System.arraycopy(bytes, offset + length - fresh, tail, old, fresh);
    }
  }

  synchronized String text() {
    long lost = total - head.size() - tail.length;
    return head.toString(StandardCharsets.UTF_8)
        + (lost == 0 ? "" : "\n[" + Text.count(lost, "byte") + " left out]\n")
        + new String(tail, StandardCharsets.UTF_8);
  }
}
