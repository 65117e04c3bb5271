package dev.opaline.explorer.run;

/**
 * Stands for the same task in every run of a scenario.
 *
 * @param number its index in sets and clocks
 * @param path "main", or "2" for the second task that main starts, or "2.1" for that one's first
 */
public record TaskId(int number, String path) {
  static final String MAIN = "main";

  public boolean isMain() {
    return path.equals(MAIN);
  }

  @Override
  public String toString() {
    return isMain() ? path : "task " + path;
  }
}
