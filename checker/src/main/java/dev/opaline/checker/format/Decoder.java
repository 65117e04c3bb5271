package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into characters, through gzip and in the encoding that its first bytes show.
 * Unlike an {@code InputStreamReader}, it hands over all that comes before a fault, so the fault
 * has a line and a file that was cut short keeps what it has.
 */
final class Decoder {
  /** The bytes are not text. */
  static final class Damage extends IOException {
    private static final long serialVersionUID = 1;

    private Damage(String cause) {
      super(cause);
    }
  }

  private static final int BUFFER = 1 << 13;
  private static final int SIGNATURE = 4;

  private final byte[] buffer = new byte[BUFFER];
  private final ByteBuffer bytes = ByteBuffer.wrap(buffer).limit(0);
  private InputStream in;
  private @Nullable CharsetDecoder decoder;
  private boolean exhausted;
  private boolean cutShort;

  Decoder(InputStream in) {
    this.in = in;
  }

  /** Whether the bytes ended in the middle of a character or of the gzip stream. */
  boolean cutShort() {
    return cutShort;
  }

  /** Puts some characters into an empty buffer, or none at the end. */
  void decodeInto(CharBuffer chars) throws IOException {
    if (decoder == null) {
      decoder = open().newDecoder();
    }
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, false);
      if (chars.position() > 0) {
        return;
      }
      if (result.isError()) {
        throw new Damage("this is not " + decoder.charset() + " text; save the file as UTF-8");
      }
      if (exhausted) {
        cutShort |= bytes.hasRemaining();
        return;
      }
      fill();
    }
  }

  void close() throws IOException {
    in.close();
  }

  private Charset open() throws IOException {
    PushbackInputStream raw = new PushbackInputStream(in, 2) {
      /** Gzip looks for a further member only if this is positive, and a pipe cannot tell. */
      @Override
      public int available() {
        return 1;
      }
    };
    byte[] magic = raw.readNBytes(2);
    raw.unread(magic);
    try {
      boolean zipped = Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b});
      in = zipped ? new GZIPInputStream(raw, BUFFER) : raw;
    } catch (EOFException | ZipException e) {
      throw new Damage("the gzip header is damaged or cut short");
    }
    while (bytes.remaining() < SIGNATURE && !exhausted) {
      fill();
    }
    return bytes.remaining() < 2 ? UTF_8 : encoding();
  }

  /** With no byte-order mark, the zeros of the first character tell, as every format's is ASCII. */
  private Charset encoding() {
    int four = bytes.remaining() < SIGNATURE ? -1 : bytes.getInt(0);
    if (four == 0xfffe0000 || four == 0xfeff) {
      return Charset.forName(four == 0xfeff ? "UTF-32BE" : "UTF-32LE");
    }
    char two = bytes.getChar(0);
    if (two == 0xfeff || bytes.get(0) == 0) {
      return UTF_16BE;
    }
    return two == 0xfffe || bytes.get(1) == 0 ? UTF_16LE : UTF_8;
  }

  private void fill() throws IOException {
    bytes.compact();
    try {
      int count = in.read(buffer, bytes.position(), bytes.remaining());
      exhausted = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0));
    } catch (EOFException e) {
      exhausted = true;
      cutShort = true;
    } catch (ZipException e) {
      throw new Damage("the gzip data is damaged: " + e.getMessage());
    }
    bytes.flip();
  }
}
