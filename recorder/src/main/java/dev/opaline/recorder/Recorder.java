package dev.opaline.recorder;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.event.EventSink;
import dev.opaline.checker.format.RecordingWriter;
import dev.opaline.checker.live.LiveCheck;
import dev.opaline.observer.Observer;
import dev.opaline.observer.ThreadObserver;
import dev.opaline.observer.ValueType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records every attempt on one memory, and checks the history as it grows, writes it to a file, or
 * both.
 *
 * <pre>{@code
 * try (Recorder recorder = Recorder.builder().start()) {
 *   Stm stm = Tl2.builder().observer(recorder).build();
 *   runWorkload(stm);
 *   System.out.println(recorder.finish());
 * }
 * }</pre>
 *
 * <p>No event is dropped: threads that get ahead of the recorder's own thread wait for it. Objects
 * are told apart by identity, none of their methods is called, and none is kept alive for longer
 * than its event is queued.
 */
public final class Recorder implements Observer, AutoCloseable {
  private final @Nullable LiveCheck check;
  private final @Nullable RecordingWriter file;
  private final Dispatcher dispatcher;
  private final Channel channel;
  private final AtomicBoolean attached = new AtomicBoolean();
  private final AtomicLong asyncFences = new AtomicLong();
  private final AtomicBoolean finished = new AtomicBoolean();

  private Recorder(@Nullable LiveCheck check, @Nullable RecordingWriter file) {
    this.check = check;
    this.file = file;
    this.dispatcher =
        new Dispatcher(Stream.of(check, file).filter(Objects::nonNull).toArray(EventSink[]::new));
    this.channel = Channel.open(dispatcher::dispatch);
  }

  /** Starts from the default settings: check, and write no file. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Ends the recording, waits until all its events are processed, and closes the file. Call it once
   * the transactions of interest have ended. The memory stays usable, unrecorded.
   *
   * @throws IOException if the file could not be written whole
   * @throws IllegalStateException on a second call, or if an error inside the recorder, such as a
   *     stack overflow, has cut the recording short
   */
  public Report finish() throws IOException {
    if (finished.getAndSet(true)) {
      throw new IllegalStateException("This recorder has already finished. Keep its Report.");
    }
    try {
      channel.close();
    } catch (IllegalStateException cutShort) {
      closeUnfinishedFile(cutShort);
      throw cutShort;
    }
    if (file != null) {
      file.close();
    }
    return new Report(
        dispatcher.begun(),
        dispatcher.commits(),
        dispatcher.aborts(),
        check == null ? null : check.verdict());
  }

  private void closeUnfinishedFile(Exception cause) {
    try {
      if (file != null) {
        file.closeUnfinished();
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
  }

  /** Calls {@link #finish}, unless that has been done. */
  @Override
  public void close() throws IOException {
    if (!finished.get()) {
      finish();
    }
  }

  @Override
  public void attach(String engine, boolean releasesEarly) {
    if (attached.getAndSet(true)) {
      throw new IllegalStateException(
          "This recorder already observes an Stm. Start one recorder for each Stm.");
    }
    if (releasesEarly && check != null) {
      check.allowEarlyRelease();
    }
  }

  @Override
  public Object refCreated(
      @Nullable String name, ValueType type, long bits, @Nullable Object object) {
    return new RefToken(name, type, bits, object);
  }

  @Override
  public ThreadObserver forCurrentThread() {
    return new ThreadLog(currentThread(), channel, file != null);
  }

  @Override
  public ThreadObserver forAsyncFence() {
    return new ThreadLog(currentThread() + "/fence" + asyncFences.incrementAndGet(), channel, true);
  }

  private static String currentThread() {
    Thread thread = Thread.currentThread();
    return thread.getName() + "#" + thread.getId();
  }

  /** The settings of a recorder. */
  public static final class Builder {
    private boolean check = true;
    private @Nullable Path file;

    private Builder() {}

    /** Sets whether the history is checked as it grows. By default it is. */
    public Builder check(boolean check) {
      this.check = check;
      return this;
    }

    /** Also writes the history to this file as JSON Lines, replacing what it holds. */
    public Builder file(Path file) {
      this.file = requireNonNull(file, "file");
      return this;
    }

    /**
     * Starts the recorder's thread, a daemon.
     *
     * @throws IOException if the file cannot be written
     */
    public Recorder start() throws IOException {
      return file == null ? startWith(null) : startWriting(Files.newOutputStream(file));
    }

    Recorder startWriting(OutputStream out) throws IOException {
      try {
        return startWith(new RecordingWriter(out));
      } catch (IOException e) {
        out.close();
        throw e;
      }
    }

    private Recorder startWith(@Nullable RecordingWriter writer) {
      return new Recorder(check ? new LiveCheck() : null, writer);
    }
  }
}
