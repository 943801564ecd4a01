package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the container backend connects, as a server on loopback sees it that refuses all work. */
class DockerTlsIT {
  private static final char[] PASSWORD = "password".toCharArray();
  private static final InetSocketAddress LOOPBACK = new InetSocketAddress("127.0.0.1", 0);
  private static KeyStore trusted;
  private static KeyStore stranger;

  @TempDir Path folder;
  private final AtomicInteger requests = new AtomicInteger();
  private Ninelives ninelives;
  private HttpServer engine;

  @BeforeAll
  static void makeKeys(@TempDir Path keys) throws Exception {
    trusted = selfSigned(keys.resolve("trusted.p12"));
    stranger = selfSigned(keys.resolve("stranger.p12"));
  }

  @BeforeEach
  void withCertificatesInTheDefaultFolder() throws Exception {
    ninelives = new Ninelives(folder);
    ninelives.write("a.yaml", "protocol: cas-consensus\nbackend: container\n");
    writePem("ca.pem", "CERTIFICATE", trusted.getCertificate("key").getEncoded());
    writePem("cert.pem", "CERTIFICATE", trusted.getCertificate("key").getEncoded());
    writePem("key.pem", "PRIVATE KEY", trusted.getKey("key", PASSWORD).getEncoded());
    ninelives.environment.put("DOCKER_CONFIG", folder.resolve("docker").toString());
    ninelives.environment.put("DOCKER_TLS_VERIFY", "1");
  }

  @AfterEach
  void stop() {
    engine.stop(0);
  }

  @Test
  void engineThatWantsTheClientsCertificateIsReached() throws Exception {
    assertThat(runAgainst(tlsServer(trusted))).contains("Status 503");
    assertThat(requests).hasPositiveValue();
  }

  @Test
  void engineThatTheAuthorityDoesNotVouchForGetsNoRequest() throws Exception {
    // The docker command takes this for true, and the Java client for false.
    ninelives.environment.put("DOCKER_TLS_VERIFY", "yes");

    assertThat(runAgainst(tlsServer(stranger))).containsIgnoringCase("certif");
    assertThat(requests).hasValue(0);
  }

  @Test
  void missingCertificateIsNamedAndNothingGoesOutInPlainText() throws IOException {
    Files.delete(folder.resolve("docker/key.pem"));
    ninelives.environment.put("DOCKER_CERT_PATH", folder.resolve("docker").toString());

    assertThat(runAgainst(HttpServer.create(LOOPBACK, 0))).contains("TLS needs", "key.pem");
    assertThat(requests).hasValue(0);
  }

  @Test
  void testcontainersPropertiesAskForTlsToo() throws IOException {
    ninelives.environment.remove("DOCKER_TLS_VERIFY");
    ninelives.environment.put("NINELIVES_OPTS", "-Duser.home=" + folder);
    ninelives.write(".testcontainers.properties", "docker.tls.verify=1\ndocker.cert.path=tmp");

    assertThat(runAgainst(HttpServer.create(LOOPBACK, 0))).contains("TLS needs tmp/ca.pem");
    assertThat(requests).hasValue(0);
  }

  /** Returns the reason of the verdict. */
  private String runAgainst(HttpServer server) {
    engine = server;
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(503, -1);
          exchange.close();
        });
    server.start();
    ninelives.environment.put("DOCKER_HOST", "tcp://127.0.0.1:" + server.getAddress().getPort());
    return ninelives.run("run", "--json", "a.yaml").expect(3).result().path("reason").asText();
  }

  private static HttpsServer tlsServer(KeyStore identity) throws Exception {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(identity, PASSWORD);
    TrustManagerFactory clients = TrustManagerFactory.getInstance("PKIX");
    clients.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), clients.getTrustManagers(), null);
    HttpsServer server = HttpsServer.create(LOOPBACK, 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(context) {
          @Override
          public void configure(HttpsParameters connection) {
            SSLParameters parameters = context.getDefaultSSLParameters();
            parameters.setNeedClientAuth(true);
            connection.setSSLParameters(parameters);
          }
        });
    return server;
  }

  private static KeyStore selfSigned(Path file) throws Exception {
    List<String> line = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/keytool"));
    line.addAll(List.of("-genkeypair", "-alias", "key", "-keyalg", "RSA"));
    line.addAll(List.of("-dname", "CN=" + file.getFileName(), "-ext", "san=ip:127.0.0.1"));
    line.addAll(List.of("-keystore", file.toString(), "-storepass", new String(PASSWORD)));
    assertThat(new ProcessBuilder(line).start().waitFor()).isZero();
    return KeyStore.getInstance(file.toFile(), PASSWORD);
  }

  private void writePem(String name, String type, byte[] content) {
    ninelives.write(
        "docker/" + name,
        "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
            .formatted(type, Base64.getMimeEncoder().encodeToString(content)));
  }
}
