package dev.ninelives.harness.internal.base;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** The one place that turns a user's file into text. */
public final class TextFiles {
  private static final Charset WINDOWS_WESTERN = Charset.forName("windows-1252");

  private TextFiles() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a mark, and anything else as Windows-1252. The
   * text has {@code \n} for every line end, and no byte-order mark.
   */
  public static String read(Path file, int maxBytes) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(maxBytes + 1);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file.toString(), "no such file");
    } catch (IOException e) {
      throw new BadInputException(file.toString(), "cannot be read: " + Text.cause(e));
    }
    if (bytes.length > maxBytes) {
      throw new BadInputException(
          file.toString(), "is larger than the limit of " + (maxBytes >> 20) + " MiB");
    }
    Charset charset = unicodeForm(bytes);
    try {
      return tidy(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      if (!charset.equals(StandardCharsets.UTF_8)) {
        throw new BadInputException(
            file.toString(), "is not text: it starts as " + charset + " but breaks off");
      }
      return tidy(new String(bytes, WINDOWS_WESTERN));
    }
  }

  /** Without a mark, the zero bytes of a first ASCII character give the form away. */
  private static Charset unicodeForm(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    } else if (start.matches("0000feff|000000..")) {
      return Charset.forName("UTF-32BE");
    } else if (start.matches("(fffe|..00).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }

  private static String tidy(String text) {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }
}
