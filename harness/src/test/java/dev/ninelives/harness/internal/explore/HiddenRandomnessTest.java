package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.explored.Hashing;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HiddenRandomnessTest {
  @ParameterizedTest
  @CsvSource({
    "wrapped set, order differs",
    "identity set, order differs",
    "copied map, order differs",
    "keys with an enum, order differs",
    "own hash of an enum, identity hash code",
    "method reference, identity hash code",
    "wrapped enum set, none",
    "keys with a string, none",
    "lookup alone, none"
  })
  void onlyWhatDiffersBetweenJvmsIsRefused(String deed, String words) {
    Findings findings = Jobs.of(Hashing.class).with(Map.of("does", deed)).explore();
    assertThat(Jobs.verdict(findings))
        .startsWith(words.equals("none") ? "none" : "unknown")
        .contains(words);
  }
}
