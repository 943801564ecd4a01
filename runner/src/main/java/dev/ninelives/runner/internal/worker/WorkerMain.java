package dev.ninelives.runner.internal.worker;

import dev.ninelives.objects.internal.MappedRegion;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Journal;
import dev.ninelives.runner.internal.wire.Link;
import dev.ninelives.runner.internal.wire.Request;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;

/**
 * A worker. Its main thread only reads the control channel and never runs users' code, so it halts
 * the JVM as soon as the harness is gone.
 */
public final class WorkerMain {
  /** The exit status of a worker that cannot go on. */
  public static final int FAULT_STATUS = 119;

  private static final Request[] REQUESTS = Request.values();

  /** What a worker does on requests. */
  public interface Server {
    void serve(Request request, Decoder in) throws IOException;
  }

  /** Makes a {@link Server}. */
  public interface ServerFactory {
    Server create(Reporter reporter) throws ReflectiveOperationException;
  }

  private WorkerMain() {}

  /** Takes the paths of the socket and of the journal. */
  public static void main(String[] arguments) {
    MappedRegion.warmUp();
    serveUntilClosed(arguments, RegionWorker::new);
  }

  /** Serves requests, and halts the JVM in the end. */
  public static void serveUntilClosed(String[] arguments, ServerFactory servers) {
    try {
      Journal journal = new Journal(new File(arguments[1]));
      Link link = Link.connect(arguments[0]);
      Reporter reporter = new Reporter(link, journal);
      Server server = servers.create(reporter);

      while (true) {
        Decoder request = link.receive();
        try {
          server.serve(request.constant(REQUESTS), request);
        } catch (IOException | RuntimeException | Error e) {
          reporter.fault(e);
        }
      }
    } catch (EOFException e) {
      Runtime.getRuntime().halt(0);
    } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
      System.err.println("the worker cannot go on: " + e);
    } finally {
      Runtime.getRuntime().halt(FAULT_STATUS);
    }
  }
}
