package dev.ninelives.runner.internal.worker;

import dev.ninelives.objects.internal.MappedRegion;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import dev.ninelives.runner.internal.wire.Encoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The subject and the region that a worker's lives use at present. */
final class Batch {
  /** A few lives of this depth leave nearly all of a thread's stack to the next one. */
  private static final int SHALLOW_FRAMES = 64;

  private final Subject subject;
  private final boolean isolated;
  private final MappedRegion region;
  private final SubjectLoaders loaders;
  private final ClassLoader sharedLoader;
  private final Map<Long, String> sitesByPath;
  private boolean used;
  private boolean deep;

  /** Keeps the classes of the {@code previous} batch, compiled by now, if they are the same. */
  Batch(Subject subject, boolean isolated, String regionPath, @Nullable Batch previous)
      throws IOException {
    this.subject = subject;
    this.isolated = isolated;
    region = MappedRegion.map(Path.of(regionPath));
    if (previous != null && previous.encodedSubject().equals(encodedSubject())) {
      loaders = previous.loaders;
      sharedLoader = previous.sharedLoader;
      sitesByPath = previous.sitesByPath;
      deep = previous.deep;
      FlatHeap.betweenBatches();
    } else {
      loaders = new SubjectLoaders(subject.classPath());
      sharedLoader = loaders.create();
      sitesByPath = new HashMap<>();
    }
  }

  private ByteBuffer encodedSubject() {
    return new Encoder().subject(subject).written();
  }

  int processes() {
    return subject.processes();
  }

  boolean isFirstUse() {
    boolean first = !used;
    used = true;
    return first;
  }

  Steps slice(int slice) {
    return region.slice(slice);
  }

  /** Says whether no life has come to a gate with much on its stack. */
  boolean stacksAreShallow() {
    return !deep;
  }

  /** Runs the constructor for one life. */
  Instance build() throws ClassNotFoundException {
    Instance instance = new Instance(subject, isolated ? loaders.create() : sharedLoader);
    String difference = region.layout().differenceFrom(instance.layout());
    if (difference != null) {
      throw new IllegalStateException(
          "the constructor must declare the same objects in every life, but the region differs: "
              + difference);
    }
    return instance;
  }

  /**
   * Returns the line of the step that this thread is taking. A stack walk costs more than the step,
   * and lives that have seen the same responses are at the same line, so lines are remembered by a
   * hash of those responses. Guided trials depend on the lines, so the hash must not collide.
   */
  String site(long path) {
    String site = sitesByPath.get(path);
    if (site == null) {
      StackTraceElement[] stack = new Throwable().getStackTrace();
      deep |= Sites.framesOfLife(stack) > SHALLOW_FRAMES;
      site = Sites.of(stack).intern();
      if (sitesByPath.size() >= 100_000) {
        sitesByPath.clear();
      }
      sitesByPath.put(path, site);
    }
    return site;
  }
}
