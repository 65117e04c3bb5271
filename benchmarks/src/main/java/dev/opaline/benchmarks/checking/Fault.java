package dev.opaline.benchmarks.checking;

import java.util.Locale;

/**
 * A few transactions that break opacity whatever surrounds them. In the patterns, {@code a},
 * {@code b} and {@code c} are transactions, {@code x} and {@code y} variables, and {@code #1} to
 * {@code #4} fresh values. Each leaves {@code #3} in x and {@code #4} in y.
 */
enum Fault {
  NONE(""),

  /** Only real time orders the two blind writes, so no cycle shows without a search. */
  STALE_READ("Bb@t0 Wb(x,#3) Wb(y,#4) Cb OKb Bc@t1 Rc(x,#1) Cc OKc"),
  LOST_UPDATE("Bb@t0 Bc@t1 Rb(x,#1) Rc(x,#1) Wb(x,#2) Wc(x,#3) Wc(y,#4) Cb OKb Cc OKc"),
  WRITE_SKEW("Bb@t0 Bc@t1 Rb(y,#2) Rc(x,#1) Wb(x,#3) Wc(y,#4) Cb OKb Cc OKc"),

  /** The committed transactions are not at fault. */
  TORN_READ("Bc@t1 Rc(x,#1) Bb@t0 Wb(x,#3) Wb(y,#4) Cb OKb Rc(y,#4) Ac"),

  /** The whole history is final-state opaque, and only a prefix is not. */
  DIRTY_READ("Bb@t0 Bc@t1 Wb(x,#3) Wb(y,#4) Rc(x,#3) Cb OKb Cc OKc");

  private static final String SET_UP = "Ba@t0 Wa(x,#1) Wa(y,#2) Ca OKa ";

  private final String pattern;

  Fault(String pattern) {
    this.pattern = pattern;
  }

  /** Uses variables 0 and 1, and the three transactions and four values after those given. */
  String text(int lastTxn, long lastValue) {
    String text = (SET_UP + pattern).replace("x", "v0").replace("y", "v1");
    for (int i = 1; i <= 3; i++) {
      text = text.replace("abc".substring(i - 1, i), Integer.toString(lastTxn + i));
    }
    for (int i = 1; i <= 4; i++) {
      text = text.replace("#" + i, Long.toString(lastValue + i));
    }
    return text + "\n";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
