package dev.opaline.explorer.run;

/** The code of a task. */
@FunctionalInterface
public interface Body {
  void run(Execution execution) throws Exception;
}
