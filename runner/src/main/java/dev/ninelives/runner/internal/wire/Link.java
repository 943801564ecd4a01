package dev.ninelives.runner.internal.wire;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** One end of the control channel: whole messages over a Unix socket, each after its length. */
public final class Link implements Closeable {
  private static final int MAX_MESSAGE_BYTES = 256 << 20;

  private final SocketChannel socket;

  public Link(SocketChannel socket) {
    this.socket = socket;
  }

  /** Connects a child JVM to the harness, which gave it the path as its first argument. */
  public static Link connect(String path) throws IOException {
    return new Link(SocketChannel.open(UnixDomainSocketAddress.of(path)));
  }

  public synchronized void send(Encoder message) throws IOException {
    ByteBuffer body = message.written();
    ByteBuffer[] frame = {ByteBuffer.allocate(Integer.BYTES).putInt(0, body.remaining()), body};
    // An interrupt, which users' code may have left on this thread, would close the socket.
    boolean interrupted = Thread.interrupted();
    try {
      while (frame[0].hasRemaining() || body.hasRemaining()) {
        socket.write(frame);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Blocks for the next message. It throws {@link EOFException} once the other end is gone. */
  public Decoder receive() throws IOException {
    int length = read(Integer.BYTES).getInt();
    if (length < 0 || length > MAX_MESSAGE_BYTES) {
      throw new IOException("garbled message on the control channel");
    }
    return new Decoder(read(length));
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (socket.read(bytes) < 0) {
        throw new EOFException("the control channel is closed");
      }
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
