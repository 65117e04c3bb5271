package dev.opaline.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edits a small library, compiles it, and asks the guard. */
class ApiTest {
  private static final String LIBRARY = """
      module lib { requires transitive java.sql; exports lib; }
      ---
      package lib;
      import java.io.*;
      import java.util.*;
      public final class Lib {
        public static final int LIMIT = 1;
        public static <T extends Number> List<T> load(String... names) throws IOException { return null; }
        public void run(Runnable task) {}
        public interface Listener { void heard(); default void missed() {} }
        public interface Observer { void begin(); void end(); }
        public sealed interface Ref extends Serializable permits Cell { default int get() { return 0; } }
        record Cell() implements Ref { public void set() {} }
        public static class Base { public Base() {} protected void hook() {} }
        public enum Policy { NEVER, ALWAYS }
        public @interface Marked { int order() default 0; }
      }
      """;

  @TempDir
  static Path folder;

  private static Api released;

  @BeforeAll
  static void release() throws Exception {
    released = compile(LIBRARY);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      exports lib;               | exports lib to java.sql;             | lib exports lib
      requires transitive        | requires                             | transitive java.sql
      public enum                | enum                                 | Policy is
      NEVER, ALWAYS              | NEVER                                | ALWAYS
      LIMIT = 1                  | LIMIT = 2                            | LIMIT = 1
      public void run            | void run                             | run(Runnable)
      public void run            | public static void run               | run(Runnable)
      List<T> load               | ArrayList<T> load                    | load(
      List<T> load               | List<? extends T> load               | load(
      T extends Number           | T extends Integer                    | load(
      String...                  | String[]                             | load(
      throws IOException         | throws Exception                     | load(
      throws IOException         | ''                                   | load(
      Runnable task) {}          | Runnable t) {} public void run(Listener l) {} | only as Runnable
      void end();                | void end(); void pause();            | Observer demands pause()
      default void missed() {}   | void missed();                       | Listener demands missed()
      interface Observer         | interface Observer extends Closeable | Observer demands close()
      void heard();              | default void heard() {}              | can be a lambda
      Ref extends Serializable   | Ref                                  | Serializable
      static class Base          | static final class Base              | Base is open
      static class Base          | static abstract class Base           | new()
      protected void hook        | protected final void hook            | hook()
      int order() default 0;     | int order();                         | Marked demands order()
      """)
  void aBreakIsNamed(String before, String after, String named) throws Exception {
    assertThat(breaks(before, after)).anyMatch(each -> each.contains(named));
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      Cell                       | Slot
      default int get()          | void set(); default int get()
      void end();                | void end(); default void pause() {}
      void end();                | default void end() {}
      NEVER, ALWAYS              | NEVER, SOMETIMES, ALWAYS
      throws IOException         | throws IOException, IllegalStateException
      int order() default 0;     | int order() default 0; int rank() default 0;
      public enum                | public interface Fresh { void a(); } public enum
      Observer { void begin();   | Top { void begin(); } public interface Observer extends Top {
      """)
  void aCompatibleChangePasses(String before, String after) throws Exception {
    assertThat(breaks(before, after)).isEmpty();
  }

  private static List<String> breaks(String before, String after) throws Exception {
    assertThat(LIBRARY).contains(before);
    return released.breaksIn(compile(LIBRARY.replace(before, after)));
  }

  private static Api compile(String library) throws Exception {
    Path root = Files.createTempDirectory(folder, "lib");
    Path classes = root.resolve("classes");
    String[] files = library.split("---");
    int status = ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "-proc:none",
            "-d",
            classes.toString(),
            Files.writeString(root.resolve("module-info.java"), files[0]).toString(),
            Files.writeString(root.resolve("Lib.java"), files[1]).toString());
    assertThat(status).as("javac's status").isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      return Api.of(ModuleFinder.of(classes).findAll(), loader);
    }
  }
}
