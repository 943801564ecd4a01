package dev.ninelives.harness.internal.jvm.container;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.LogConfig;
import com.github.dockerjava.api.model.Mount;
import com.github.dockerjava.api.model.MountType;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.Daemons;
import dev.ninelives.harness.internal.jvm.Hosting;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs each JVM in a container of its own, with no network. It sees the work folder and, read-only,
 * the class path, under the paths that they have here. It runs as the owner of the work folder, so
 * that it leaves no file which that user cannot delete.
 */
public final class ContainerBackend implements Backend {
  /** Its value tells the containers of one backend from all others. */
  static final String LABEL = "dev.ninelives.owner";

  private static final int LEAST_RELEASE = 17;
  private static final Duration ENGINE_LIMIT = Duration.ofMinutes(2);
  private static final Pattern RELEASE = Pattern.compile("version \"(?:1\\.)?(\\d{1,4})");
  private static final Map<String, Integer> RELEASES_BY_IMAGE_ID = new ConcurrentHashMap<>();

  private final DockerEngine engine;
  private final String image;
  private final String imageId;
  private final Map<String, String> imageEnvironment;
  private final Path folder;
  private final List<String> classPath;
  private final String user;
  private final String owner = UUID.randomUUID().toString();
  private final Reaper reaper;
  private final Set<Container> containers = ConcurrentHashMap.newKeySet();

  /** An engine that is asked for many containers at once is slower with each of them. */
  private final Semaphore starts = new Semaphore(Runtime.getRuntime().availableProcessors() + 1);

  private ContainerBackend(DockerEngine engine, String image, Path folder, List<String> classPath)
      throws IOException {
    this.engine = engine;
    this.image = image;
    this.folder = folder;
    this.classPath = classPath;
    imageId = engine.imageId(image);
    imageEnvironment = engine.environmentOf(imageId);
    // A rootless engine maps the container's root to the user.
    user =
        engine.security().contains("name=rootless")
            ? "0:0"
            : Files.getAttribute(folder, "unix:uid") + ":" + Files.getAttribute(folder, "unix:gid");
    reaper = new Reaper(engine.environment(), owner);
  }

  /**
   * Connects to the engine, and gets the image.
   *
   * @param image null for the default
   * @param classPath what the JVMs read, beside their own class path
   */
  public static ContainerBackend open(
      @Nullable String image, WorkFolder folder, List<String> classPath) {
    String stock = Hosting.defaultImage();
    DockerEngine engine = DockerEngine.find();
    try {
      return new ContainerBackend(engine, image == null ? stock : image, folder.path(), classPath);
    } catch (IOException e) {
      engine.close();
      throw new InconclusiveException("cannot set up the container backend", e);
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  /** Returns the feature release of the image's Java. The first call for an image runs it. */
  public int javaRelease() {
    Integer known = RELEASES_BY_IMAGE_ID.get(imageId);
    int release = known == null ? askForRelease() : known;
    RELEASES_BY_IMAGE_ID.put(imageId, release);
    if (release < LEAST_RELEASE) {
      throw new InconclusiveException(
          "the image " + image + " has Java " + release + ", and workers need 17 or later");
    }
    return release;
  }

  private int askForRelease() {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Running java = start(List.of("java", "-version"), List.of(), printed);
    try {
      int status = Waits.call(ENGINE_LIMIT, java.exit()::get);
      String text = printed.toString(StandardCharsets.UTF_8).strip();
      Matcher release = RELEASE.matcher(text);
      if (status != 0 || !release.find()) {
        throw new Waits.Failed(text.isEmpty() ? "exit status " + status : text);
      }
      return Integer.parseInt(release.group(1));
    } catch (Waits.Failed e) {
      throw new InconclusiveException(
          "cannot run 'java' in the image " + image + ": " + e.getMessage());
    }
  }

  @Override
  public Running start(JvmCommand command, OutputStream output) {
    List<String> readable =
        Stream.concat(command.classPath().stream(), classPath.stream()).toList();
    return start(command.line("java"), readable, output);
  }

  private Running start(List<String> line, List<String> readable, OutputStream output) {
    containers.removeIf(Container::isRemoved);
    Container container = new Container(engine, creation(line, readable), starts, output);
    containers.add(container);
    Daemons.create("ninelives-container", container::live).start();
    return container;
  }

  private CreateContainerCmd creation(List<String> line, List<String> readable) {
    List<Mount> mounts = new ArrayList<>(List.of(mount(folder)));
    readable.stream()
        .map(entry -> Path.of(entry).normalize())
        .distinct()
        .filter(entry -> !entry.startsWith(folder.normalize()) && Files.exists(entry))
        .forEach(entry -> mounts.add(mount(entry).withReadOnly(true)));
    HostConfig host =
        HostConfig.newHostConfig()
            .withNetworkMode("none")
            .withMounts(mounts)
            .withLogConfig(new LogConfig(LogConfig.LoggingType.NONE))
            // SELinux would keep the container from the mounts, and from the control socket.
            .withSecurityOpts(List.of("label=disable"));
    if (mounts.stream().noneMatch(mount -> "/tmp".equals(mount.getTarget()))) {
      host.withTmpFs(Map.of("/tmp", "rw,exec,mode=1777"));
    }
    if (engine.security().contains("name=userns")) {
      host.withUsernsMode("host");
    }
    return engine
        .client()
        .createContainerCmd(imageId)
        .withEntrypoint(line.get(0))
        .withCmd(line.subList(1, line.size()))
        .withUser(user)
        .withWorkingDir(folder.toString())
        .withEnv(environment(line))
        .withLabels(Map.of(LABEL, owner))
        .withHostConfig(host);
  }

  /** Returns the variables to set. One of the image's is unset by its name alone. */
  private List<String> environment(List<String> line) {
    Map<String, String> kept = new HashMap<>(imageEnvironment);
    JvmOptions.overrule(kept, line);
    kept.putAll(Map.of("LC_ALL", "C.UTF-8", "MALLOC_ARENA_MAX", "2"));
    return Stream.concat(
            kept.entrySet().stream().map(variable -> variable.getKey() + "=" + variable.getValue()),
            imageEnvironment.keySet().stream().filter(name -> !kept.containsKey(name)))
        .toList();
  }

  private static Mount mount(Path path) {
    return new Mount()
        .withType(MountType.BIND)
        .withSource(path.toString())
        .withTarget(path.toString());
  }

  /** Returns once the containers are removed. Any that are not are left to the reaper. */
  @Override
  public void close() {
    containers.forEach(Container::kill);
    CompletableFuture.allOf(
            containers.stream().map(Container::removal).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, ENGINE_LIMIT.toSeconds(), TimeUnit.SECONDS)
        .join();
    reaper.end(containers.stream().allMatch(Container::isRemoved));
    engine.close();
  }
}
