package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.order.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a history file, as every reader takes them: streamed, with no byte-order marks,
 * with {@code \n} for each line end, and with lines counted and their length limited.
 */
final class Text extends Reader {
  static final int END = -1;

  private static final int BUFFER = 1 << 13;
  private static final char BYTE_ORDER_MARK = 0xfeff;

  /** So many characters, or steps like them, are read however little time there is. */
  private static final int FREE_STEPS = 1 << 20;

  private final Decoder decoder;
  private final Budget budget;
  private final char[] buffer = new char[BUFFER];
  private int position;
  private int limit;
  private char lastDecoded = '\n';
  private int line = 1;
  private String unit = "line";
  private int allowance = Limits.LENGTH;
  private int values;
  private long steps;

  Text(InputStream in, Budget budget) {
    this.budget = budget;
    decoder = new Decoder(in);
  }

  static boolean isSpace(int c) {
    return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c));
  }

  /** The line of the next character. */
  int line() {
    return line;
  }

  /** Skips white space and shows how the text begins, or nothing if that was all. */
  String opening() throws IOException {
    while (isSpace(peek())) {
      if (read() == '\n') {
        start("line");
      }
    }
    System.arraycopy(buffer, position, buffer, 0, limit - position);
    limit -= position;
    position = 0;
    try {
      boolean more = true;
      while (more && limit < BUFFER / 2) {
        more = decodeMore();
      }
    } catch (Decoder.Damage damage) {
      long ahead = new String(buffer, 0, limit).chars().filter(c -> c == '\n').count();
      throw damaged(line + ahead, damage);
    }
    return new String(buffer, 0, limit);
  }

  /** Starts to count the characters of a line, or of whatever else the limit is on. */
  void start(String what) {
    unit = what;
    allowance = Limits.LENGTH;
    values = 0;
  }

  void countValue() {
    if (++values > Limits.VALUES) {
      throw malformed("the " + unit + " has more than the limit of " + Limits.VALUES + " values");
    }
  }

  /** Counts work, and throws if reading has had its time or has nearly filled the heap. */
  void charge(int work) {
    steps += work;
    if (steps > FREE_STEPS && steps / BUFFER != (steps - work) / BUFFER) {
      budget.requireTime();
      budget.requireHeap();
    }
  }

  MalformedHistoryException malformed(String cause) {
    return new MalformedHistoryException(line, cause);
  }

  /** Returns the next line without its end, or null if there is none. */
  @Nullable
  String readLine() throws IOException {
    if (peek() == END) {
      return null;
    }
    start("line");
    StringBuilder text = new StringBuilder();
    while (peek() != END && peek() != '\n') {
      int from = position;
      while (position < limit && buffer[position] != '\n') {
        position++;
      }
      spend(position - from);
      text.append(buffer, from, position - from);
    }
    start("line");
    read();
    return text.toString();
  }

  int peek() throws IOException {
    while (position == limit) {
      position = 0;
      limit = 0;
      try {
        if (!decodeMore()) {
          return END;
        }
      } catch (Decoder.Damage damage) {
        throw damaged(line, damage);
      }
    }
    return buffer[position];
  }

  @Override
  public int read() throws IOException {
    int c = peek();
    if (c != END) {
      spend(1);
      position++;
      if (c == '\n' && ++line == Integer.MAX_VALUE) {
        throw malformed("the file has more than the limit of " + (line - 1) + " lines");
      }
    }
    return c;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (length > 0 && peek() == END) {
      return END;
    }
    int count = Math.min(length, limit - position);
    for (int i = 0; i < count; i++) {
      into[offset + i] = (char) read();
    }
    return count;
  }

  /** Refuses a file that has been read to an end that is in mid-stream. */
  void requireWhole() {
    if (position == limit && decoder.cutShort()) {
      throw malformed("the file is cut short, within a character or its gzip stream");
    }
  }

  @Override
  public void close() throws IOException {
    decoder.close();
  }

  private void spend(int characters) {
    allowance -= characters;
    if (allowance < 0) {
      throw malformed(
          "the " + unit + " is longer than the limit of " + Limits.LENGTH + " characters");
    }
  }

  private boolean decodeMore() throws IOException {
    CharBuffer fresh = CharBuffer.wrap(buffer, limit, BUFFER - limit).slice();
    decoder.decodeInto(fresh);
    charge(fresh.position());
    int end = limit + fresh.position();
    for (int i = limit; i < end; i++) {
      char c = buffer[i];
      // Files that have been joined have a mark at the start of a later line too.
      boolean mark = c == BYTE_ORDER_MARK && (lastDecoded == '\n' || lastDecoded == '\r');
      if (!mark) {
        if (c != '\n' || lastDecoded != '\r') {
          buffer[limit++] = c == '\r' ? '\n' : c;
        }
        lastDecoded = c;
      }
    }
    return fresh.position() > 0;
  }

  private static MalformedHistoryException damaged(long line, Decoder.Damage damage) {
    return new MalformedHistoryException(line, String.valueOf(damage.getMessage()));
  }
}
