package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program written against release 0.1.0 still compiles and links. */
class PublicApiTest {
  /** {@link ApiSignatures} of that release's jars. */
  private static final Path RELEASED = Path.of("src/test/resources/release-0.1.0/api.txt");

  @Test
  void publicApiHoldsAllOfTheRelease() throws IOException {
    List<Class<?>> types =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/internal/"))
                .importPackages("dev.ninelives.objects", "dev.ninelives.harness")
                .stream()
                .<Class<?>>map(JavaClass::reflect)
                .toList();
    List<String> lost = new ArrayList<>(Files.readAllLines(RELEASED));
    assertThat(lost)
        .hasSizeGreaterThan(200)
        .contains("objects.Workload: can be extended by writing [run/1]");

    lost.removeAll(ApiSignatures.of(types));

    assertThat(lost).as("what the release had and this build lacks").isEmpty();
  }

  public interface Released {
    long read(int cell);

    default void reset() {}
  }

  public interface Compatible {
    default long read(int cell, int other) {
      return 0;
    }

    long read(int cell);

    default void reset() {}
  }

  public interface NewAbstractMethod {
    long read(int cell);

    default void reset() {}

    void flush();
  }

  public interface BodyRemoved {
    long read(int cell);

    void reset();
  }

  public interface MethodRemoved {
    long read(int cell);
  }

  public interface TypeChanged {
    int read(int cell);

    default void reset() {}
  }

  public interface ExceptionAdded {
    long read(int cell) throws IOException;

    default void reset() {}
  }

  @Test
  void everyPlantedBreakIsCaughtAndANewDefaultMethodIsNot() {
    assertThat(lostIn(Compatible.class)).isEmpty();
    assertThat(lostIn(NewAbstractMethod.class))
        .containsExactly("can be extended by writing [read/1]");
    assertThat(lostIn(BodyRemoved.class)).containsExactly("can be extended by writing [read/1]");
    assertThat(lostIn(MethodRemoved.class)).containsExactly("public void reset()");
    assertThat(lostIn(TypeChanged.class)).containsExactly("public long read(int)");
    assertThat(lostIn(ExceptionAdded.class)).containsExactly("public long read(int)");
  }

  private static List<String> lostIn(Class<?> changed) {
    List<String> lost = new ArrayList<>(factsOf(Released.class));
    lost.removeAll(factsOf(changed));
    return lost;
  }

  private static List<String> factsOf(Class<?> type) {
    return ApiSignatures.of(List.of(type)).stream().map(line -> line.split(": ", 2)[1]).toList();
  }
}
