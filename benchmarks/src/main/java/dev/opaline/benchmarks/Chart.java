package dev.opaline.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Ratios as bars on a logarithmic scale, in SVG. */
final class Chart {
  private static final int ROW = 18;
  private static final int PARITY = 330;
  private static final int PER_DOUBLING = 90;
  private static final int WIDTH = 780;

  private final List<String> bars = new ArrayList<>();

  private final String title;

  /** The title must need no escaping. */
  Chart(String title) {
    this.title = title;
  }

  /** The label must need no escaping. */
  void add(String label, double ratio) {
    int top = ROW * (bars.size() + 2);
    int end = position(Math.max(0.5, Math.min(ratio, 20)));
    bars.add(String.format(
        Locale.ROOT,
        "<text x='8' y='%1$d'>%2$s</text><rect x='%3$d' y='%4$d' width='%5$d' height='13' fill='%6$s'/>"
            + "<text x='%7$d' y='%1$d'>%8$.2fx</text>",
        top + 11,
        label,
        Math.min(end, PARITY),
        top,
        Math.abs(end - PARITY),
        ratio < 1 ? "#c44" : "#38a",
        Math.max(end, PARITY) + 5,
        ratio));
  }

  String svg() {
    int height = ROW * (bars.size() + 3);
    List<String> lines = new ArrayList<>(List.of(
        "<svg xmlns='http://www.w3.org/2000/svg' width='" + WIDTH + "' height='" + height
            + "' font-family='sans-serif' font-size='12'>",
        "<rect width='100%' height='100%' fill='white'/>",
        "<text x='8' y='20' font-weight='bold'>" + title + "</text>"));
    for (int ratio = 1; ratio <= 16; ratio *= 2) {
      lines.add(String.format(
          Locale.ROOT,
          "<path d='M%1$d 26V%2$d' stroke='#ddd'/><text x='%1$d' y='20' text-anchor='middle'>%3$dx</text>",
          position(ratio),
          height - ROW,
          ratio));
    }
    lines.addAll(bars);
    lines.add("</svg>\n");
    return String.join("\n", lines);
  }

  private static int position(double ratio) {
    return PARITY + (int) Math.round(PER_DOUBLING * Math.log(ratio) / Math.log(2));
  }
}
