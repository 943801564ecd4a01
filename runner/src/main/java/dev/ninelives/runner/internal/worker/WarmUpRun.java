package dev.ninelives.runner.internal.worker;

import dev.ninelives.objects.internal.RegionFile;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Link;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Request;
import dev.ninelives.runner.internal.wire.Round;
import dev.ninelives.runner.internal.wire.TrialNews;
import java.io.File;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Takes a worker through its start, one life and its replies, within one JVM. The classes that this
 * loads go into the workers' start-up archive.
 */
public final class WarmUpRun {
  private WarmUpRun() {}

  /** Takes an empty folder. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Path region = folder.resolve("region");
    Path socket = folder.resolve("s");
    String protocol = "dev.ninelives.objects.protocols.GolabIndependent";
    List<String> classPath =
        List.of(System.getProperty("java.class.path").split(File.pathSeparator));
    Subject subject = new Subject(protocol, classPath, Map.of(), List.of(1L, 2L));
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      String[] workerArguments = {socket.toString(), folder.resolve("journal").toString()};
      new Thread(() -> WorkerMain.main(workerArguments)).start();
      Link link = new Link(server.accept());
      link.send(new Encoder().constant(Request.DESCRIBE).subject(subject));
      Decoder reply = link.receive();
      reply.flag();
      RegionFile.createIfMissing(region, reply.shape().layout(), 1);
      link.send(
          new Encoder()
              .constant(Request.LOAD)
              .subject(subject)
              .flag(false)
              .text(region.toString()));
      for (int steps : new int[] {0, 100}) {
        Encoder round = new Encoder().constant(Request.ROUND);
        new Round(
                List.of(), List.of(new Order(0, 0, 0, 0, steps, 100, false, 0, 0, TrialNews.NONE)))
            .write(round);
        link.send(round);
        link.receive();
      }
      new SubjectLoaders(classPath).classFile(protocol);
    }
    System.exit(0);
  }
}
