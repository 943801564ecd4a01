package dev.ninelives.runner.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.runner.internal.life.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.Condition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** AssertJ's jar stands for a library that is large enough to be shared. */
class WorkloadLoadersTest {
  private final Properties properties = System.getProperties();

  @TempDir Path ownClasses;

  @AfterEach
  void restoreProperties() {
    System.setProperties(properties);
  }

  @Test
  void livesShareLibraryClassesOnceOneHasLoadedMany() throws Exception {
    WorkloadLoaders loaders = loadersOf("org.assertj.Workload");
    assertThat(loaders.create().loadClass(Condition.class.getName()))
        .isNotSameAs(loaders.create().loadClass(Condition.class.getName()));

    // Reflection loads the many classes that these methods return.
    loaders.create().loadClass(Assertions.class.getName()).getMethods();

    assertThat(loaders.create().loadClass(Condition.class.getName()))
        .isSameAs(loaders.create().loadClass(Condition.class.getName()));
  }

  @Test
  void workloadInLibraryPackageHasTheLibraryInItsOwnLoader() throws Exception {
    ClassLoader life = loadersOf(Condition.class.getPackageName() + ".Workload").create();

    assertThat(life.loadClass(Condition.class.getName()).getClassLoader()).isSameAs(life);
  }

  private WorkloadLoaders loadersOf(String workload) throws Exception {
    Path library =
        Path.of(Condition.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> classPath = List.of(ownClasses.toString(), library.toString());
    return new WorkloadLoaders(new Subject(workload, classPath, Map.of(), List.of(0L)), false);
  }
}
