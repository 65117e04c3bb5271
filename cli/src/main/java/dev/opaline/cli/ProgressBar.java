package dev.opaline.cli;

/** A line on standard error that is redrawn in place and erased at the end. Only on a terminal. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;

  private final Terminal terminal;
  private final String label;
  private String shown = "";

  ProgressBar(Terminal terminal, String label) {
    this.terminal = terminal;
    this.label = label;
    show(0);
  }

  void show(double fraction) {
    int filled = (int) (fraction * WIDTH);
    String line = "%s [%s%s] %3s%%"
        .formatted(label, "#".repeat(filled), "-".repeat(WIDTH - filled), (int) (fraction * 100));
    if (!line.equals(shown)) {
      shown = line;
      draw(line);
    }
  }

  @Override
  public void close() {
    draw(" ".repeat(shown.length()) + "\r");
  }

  private void draw(String line) {
    if (terminal.interactive()) {
      terminal.err().print("\r" + line);
      terminal.err().flush();
    }
  }
}
