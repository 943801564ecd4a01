package dev.ninelives.harness.internal.jvm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where workers run.
 *
 * @param container whether each is in a container, and not a local process
 * @param image the container's image, or null for the default
 * @param jvmOptions flags for each JVM that runs the user's code
 */
public record Hosting(boolean container, @Nullable String image, List<String> jvmOptions) {}
