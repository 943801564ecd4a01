package dev.ninelives.harness.internal.jvm.container;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.ContainerConfig;
import com.github.dockerjava.api.model.Info;
import com.github.dockerjava.transport.SSLConfig;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.dockerclient.DockerClientProviderStrategy;
import org.testcontainers.dockerclient.TransportConfig;
import org.testcontainers.shaded.com.github.dockerjava.core.LocalDirectorySSLConfig;
import org.testcontainers.utility.DockerImageName;
import org.testcontainers.utility.ImageNameSubstitutor;
import org.testcontainers.utility.TestcontainersConfiguration;

/**
 * The engine, as Testcontainers finds and configures it. Its global client is not used: that would
 * start Ryuk, which needs a registry and a network, for a job that {@link Reaper} does.
 *
 * @param transport its address, and its certificates if it has any
 * @param client a connection to it
 * @param security its security options, such as {@code name=rootless}
 */
record DockerEngine(TransportConfig transport, DockerClient client, List<String> security)
    implements AutoCloseable {
  private static final Duration CONNECT_LIMIT = Duration.ofMinutes(1);
  private static final Duration PULL_LIMIT = Duration.ofMinutes(15);
  private static final String CERT_PATH = "DOCKER_CERT_PATH";
  private static final String ALTERNATIVE = "or use the local backend (backend: local)";

  static DockerEngine find() {
    String chosen = System.getenv().getOrDefault("DOCKER_HOST", "");
    try {
      return Waits.call(CONNECT_LIMIT, () -> connect(transport(chosen)));
    } catch (Waits.Failed e) {
      throw new InconclusiveException(
          "there is no Docker engine"
              + (chosen.isBlank() ? "" : " at " + chosen)
              + " ("
              + e.getMessage()
              + "); start one, set DOCKER_HOST, "
              + ALTERNATIVE);
    }
  }

  /** Left to itself, Testcontainers would pass over a chosen engine that is down for another. */
  private static TransportConfig transport(String chosen) {
    SSLConfig tls = chosen.startsWith("unix://") ? null : certificates();
    // Its search would also try an address in its properties in plain text.
    String host = chosen.isBlank() && tls != null ? setting("docker.host").orElse("") : chosen;
    if (host.isBlank()) {
      return DockerClientFactory.instance().getTransportConfig();
    }
    if (!host.matches("(unix|tcp)://.+")) {
      throw new IllegalArgumentException("an address starts with unix:// or tcp://");
    }
    return TransportConfig.builder().dockerHost(URI.create(host)).sslConfig(tls).build();
  }

  /** Returns null unless TLS is asked for. */
  private static @Nullable SSLConfig certificates() {
    if (!isOn(setting("docker.tls.verify")) && !isOn(variable("DOCKER_TLS"))) {
      return null;
    }
    String folder =
        setting("docker.cert.path")
            .or(() -> variable("DOCKER_CONFIG"))
            .orElse(variable("HOME").orElse(System.getProperty("user.home")) + "/.docker");
    // If one of them is missing, the client falls back to plain text and says nothing.
    for (String name : List.of("ca.pem", "cert.pem", "key.pem")) {
      if (!Files.isRegularFile(Path.of(folder, name))) {
        throw new IllegalArgumentException(
            "TLS needs " + Path.of(folder, name) + "; " + CERT_PATH + " names another folder");
      }
    }
    // The client reads this setting for itself too, and knows no default.
    System.getProperties().putIfAbsent(CERT_PATH, folder);
    return new LocalDirectorySSLConfig(folder);
  }

  private static boolean isOn(Optional<String> flag) {
    return flag.filter(value -> !value.strip().matches("(?i)0|false")).isPresent();
  }

  /** Returns the variable of that name in capitals, or else the key of the user's properties. */
  private static Optional<String> setting(String key) {
    return Optional.ofNullable(
            TestcontainersConfiguration.getInstance().getEnvVarOrUserProperty(key, null))
        .filter(value -> !value.isEmpty());
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }

  /** Returns the variables with which another JVM reaches this engine in the same way. */
  Map<String, String> environment() {
    String host = transport.getDockerHost().toString();
    return transport.getSslConfig() instanceof LocalDirectorySSLConfig tls
        ? Map.of("DOCKER_HOST", host, "DOCKER_TLS_VERIFY", "1", CERT_PATH, tls.getDockerCertPath())
        : Map.of("DOCKER_HOST", host);
  }

  private static DockerEngine connect(TransportConfig transport) {
    DockerClient client = DockerClientProviderStrategy.getClientForConfig(transport);
    Info info = client.infoCmd().exec();
    List<String> security = Objects.requireNonNullElse(info.getSecurityOptions(), List.of());
    return new DockerEngine(transport, client, security);
  }

  /** Returns the identifier of an image, which is pulled if the engine lacks it. */
  String imageId(String image) {
    try {
      return Waits.call(PULL_LIMIT, () -> pullIfAbsent(image));
    } catch (Waits.Failed e) {
      throw new InconclusiveException(
          "cannot get the image "
              + image
              + " ("
              + e.getMessage()
              + "); name one that the engine has with the key 'image', "
              + ALTERNATIVE);
    }
  }

  private String pullIfAbsent(String image) throws InterruptedException {
    DockerImageName name = ImageNameSubstitutor.instance().apply(DockerImageName.parse(image));
    try {
      return idOf(name);
    } catch (NotFoundException absent) {
      System.err.println("ninelives: pulling " + Text.printable(name.toString()));
      client
          .pullImageCmd(name.getUnversionedPart())
          .withTag(name.getVersionPart())
          .start()
          .awaitCompletion();
      return idOf(name);
    }
  }

  /** Returns the variables that an image sets. */
  Map<String, String> environmentOf(String imageId) {
    try {
      ContainerConfig config =
          Waits.call(PULL_LIMIT, () -> client.inspectImageCmd(imageId).exec()).getConfig();
      String[] entries = config == null ? null : config.getEnv();
      return Arrays.stream(entries == null ? new String[0] : entries)
          .map(entry -> entry.split("=", 2))
          .filter(parts -> parts.length == 2)
          .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1], (first, last) -> last));
    } catch (Waits.Failed e) {
      throw new InconclusiveException("cannot inspect the image: " + e.getMessage());
    }
  }

  private String idOf(DockerImageName name) {
    return requireNonNull(client.inspectImageCmd(name.asCanonicalNameString()).exec().getId());
  }

  /** Removes a container and its volumes, whether it runs, is stopped or has gone. */
  void remove(String id) {
    try {
      client.removeContainerCmd(id).withForce(true).withRemoveVolumes(true).exec();
    } catch (NotFoundException expected) {
      // That is what was wanted.
    }
  }

  @Override
  public void close() {
    try {
      client.close();
    } catch (IOException expected) {
      // Its connections go with this JVM at the latest.
    }
  }
}
