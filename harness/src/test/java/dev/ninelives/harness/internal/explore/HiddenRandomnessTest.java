package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.explored.Hashing;
import dev.ninelives.harness.internal.explore.job.SearchResult;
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
    "list of an enum, identity hash code",
    "array of an enum, identity hash code",
    "map from an enum, identity hash code",
    "map to an enum, identity hash code",
    "optional enum, identity hash code",
    "record of an enum, identity hash code",
    "copied set, order differs",
    "set as an iterable, order differs",
    "set into an array, order differs",
    "each of a set, order differs",
    "containers of values, none",
    "set as a question, none",
    "wrapped enum set, none",
    "keys with a string, none",
    "lookup alone, none"
  })
  void onlyWhatDiffersBetweenJvmsIsRefused(String action, String words) {
    SearchResult findings = Jobs.of(Hashing.class).with(Map.of("does", action)).explore();
    assertThat(Jobs.verdict(findings))
        .startsWith(words.equals("none") ? "none" : "unknown")
        .contains(words);
  }
}
