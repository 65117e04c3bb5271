package dev.opaline.litmus.schedule;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;

/** Loads its own copy of the engines, instrumented, and of the driver that calls them. */
public final class EngineLoader extends ClassLoader {
  private static final Pattern ENGINES =
      Pattern.compile("dev\\.opaline\\.(?!litmus\\.|checker\\.).+");

  /** Statistics and reports, on which nothing that a program sees depends. */
  private static final String MONITOR = "dev.opaline.monitor.";

  private static final String DRIVER = "dev.opaline.litmus.driver.";

  private final Map<String, byte[]> replacements;
  private final Instrumenter instrumenter =
      new Instrumenter(name -> bytesOf(name.replace('/', '.')));

  /** Takes class files to use in place of the shipped ones, by class name. */
  public EngineLoader(Map<String, byte[]> replacements) {
    super(EngineLoader.class.getClassLoader());
    this.replacements = replacements;
  }

  private static boolean isEngineClass(String name) {
    return ENGINES.matcher(name).matches();
  }

  /** Whether accesses to its fields are steps, and all else that its code does. */
  static boolean isScheduled(String internalName) {
    String name = internalName.replace('/', '.');
    return isEngineClass(name) && !name.startsWith(MONITOR);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!isEngineClass(name) && !name.startsWith(DRIVER)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes = isEngineClass(name) ? instrumenter.instrument(bytesOf(name)) : bytesOf(name);
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  private byte[] bytesOf(String name) {
    byte[] replacement = replacements.get(name);
    if (replacement != null) {
      return replacement;
    }
    try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new NoClassDefFoundError(name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
