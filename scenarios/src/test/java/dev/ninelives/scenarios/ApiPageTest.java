package dev.ninelives.scenarios;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.objects.ByteRange;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the signatures in {@code docs/api.md} to the interfaces that it describes. */
class ApiPageTest {
  private static final Pattern SIGNATURE = Pattern.compile("`([\\w<>]+ \\w+\\([^`]*\\))`");

  @ParameterizedTest
  @ValueSource(classes = {Life.class, Parameters.class, ByteRange.class})
  void pageListsEveryMethodAndNoOther(Class<?> type) throws IOException {
    String page = Files.readString(Path.of("../docs/api.md"));
    String section = page.split("\n## `" + type.getSimpleName() + "`\n", 2)[1].split("\n## ", 2)[0];
    List<String> listed =
        SIGNATURE
            .matcher(section)
            .results()
            .map(found -> withoutParameterNames(found.group(1)).replace("...", "[]"))
            .toList();

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(type.getMethods()).map(ApiPageTest::signature).toList());
  }

  private static String withoutParameterNames(String signature) {
    return signature.replaceAll(" \\w+(?=[,)])", "");
  }

  private static String signature(Method method) {
    return Arrays.stream(method.getGenericParameterTypes())
        .map(ApiPageTest::simpleName)
        .collect(
            joining(
                ", ",
                simpleName(method.getGenericReturnType()) + " " + method.getName() + "(",
                ")"));
  }

  private static String simpleName(Type type) {
    return type.getTypeName().replaceAll("\\w+\\.", "");
  }
}
