package dev.ninelives.scenarios.internal.agrona;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadsTest {
  @ParameterizedTest
  @CsvSource({
    "c8c8c8c8, 200",
    "07070000, torn: 07070000",
    "00000000, torn: 00000000",
    "ffffffff, torn: ffffffff"
  })
  void onlyAWholePayloadIsAMessage(String hex, String expected) {
    assertThat(Payloads.read(HexFormat.of().parseHex(hex), 200)).hasToString(expected);
  }
}
