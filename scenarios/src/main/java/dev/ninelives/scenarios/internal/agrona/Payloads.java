package dev.ninelives.scenarios.internal.agrona;

import java.util.Arrays;
import java.util.HexFormat;

/** A message is one number, from 1 to 255, in every byte. So a torn one shows. */
final class Payloads {
  private Payloads() {}

  static byte[] of(int message, int lengthBytes) {
    byte[] payload = new byte[lengthBytes];
    Arrays.fill(payload, (byte) message);
    return payload;
  }

  /** Returns the message, or for anything else a text that no model gives. */
  static Object read(byte[] payload, int highestMessage) {
    int message = Byte.toUnsignedInt(payload[0]);
    boolean whole =
        message >= 1
            && message <= highestMessage
            && Arrays.equals(payload, of(message, payload.length));
    return whole ? message : "torn: " + HexFormat.of().formatHex(payload);
  }
}
