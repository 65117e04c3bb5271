package dev.opaline.workloads;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;

/** Decodes a small file, such as a board, in whichever encoding an editor saved it. */
public final class SmallText {
  private static final int MAX_MEGABYTES = 16;

  private SmallText() {}

  public static String read(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
    if (in.read() >= 0) {
      throw new IOException("the file may have at most " + MAX_MEGABYTES + " MB");
    }
    String text = new String(bytes, charsetOf(bytes));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /**
   * Such a file begins with an ASCII character, whose zero byte gives UTF-16 away if no mark does.
   */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    int firstTwo = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (firstTwo == 0xFEFF || bytes[0] == 0) {
      return UTF_16BE;
    }
    return firstTwo == 0xFFFE || bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
