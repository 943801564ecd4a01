package dev.ninelives.harness.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void ellipsisAlwaysReplacesMoreThanItselfAndSplitsNoWord() {
    for (int words = 1; words < 60; words++) {
      String text = "word ".repeat(words) + "end";
      String shortened = Text.shorten(text, 100);

      assertThat(shortened).matches("(word )+(\\.\\.\\. (word )+)?end").hasSizeLessThan(121);
      if (!shortened.equals(text)) {
        assertThat(shortened.length()).isLessThan(text.length() - 10);
      }
    }
    assertThat(Text.shorten("😀".repeat(200), 4)).isEqualTo("😀😀 ... 😀😀");
  }

  @Test
  void lineBreaksBetweenWordsAndHangsUnderItsLastColumn() {
    assertThat(Wrapping.hanging("FAIL  a  one two three four five", 22))
        .containsExactly("FAIL  a  one two three", "         four five");
    assertThat(Wrapping.hanging("  note: see /a/path/that/is/too/long now", 20))
        .containsExactly("  note: see", "/a/path/that/is/too/long", "    now");
    assertThat(Wrapping.hanging("\033[1mbold\033[0m fits", 9)).hasSize(1);
  }
}
