package dev.ninelives.harness.internal.jvm;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where workers run.
 *
 * @param container whether each is in a container, and not a local process
 * @param image the container's image, or null for the default
 * @param jvmOptions flags for each JVM that runs the user's code
 */
public record Hosting(boolean container, @Nullable String image, List<String> jvmOptions) {
  /** Returns the stock JRE of this JVM's release, which can load all that this JVM can. */
  public static String defaultImage() {
    return "eclipse-temurin:" + Runtime.version().feature() + "-jre";
  }

  /** Returns the image that workers run in, or null if they are local processes. */
  public @Nullable String imageInUse() {
    return container ? Objects.requireNonNullElseGet(image, Hosting::defaultImage) : null;
  }
}
