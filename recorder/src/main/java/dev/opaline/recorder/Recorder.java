package dev.opaline.recorder;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.event.EventSink;
import dev.opaline.checker.event.HistoryCollector;
import dev.opaline.checker.format.RecordingWriter;
import dev.opaline.checker.live.LiveCheck;
import dev.opaline.checker.race.RaceDetector;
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
 * Records every attempt on one memory. It can check the history as it grows, look for races, write
 * the history to a file, and keep it in memory.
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
  private final @Nullable RaceDetector races;
  private final @Nullable HistoryCollector history;
  private final @Nullable RecordingWriter file;
  private final Dispatcher dispatcher;
  private final Channel channel;
  private final ThreadLog.Setup setup;
  private final AtomicBoolean attached = new AtomicBoolean();
  private final AtomicLong asyncFences = new AtomicLong();
  private final AtomicBoolean finished = new AtomicBoolean();

  private Recorder(Builder settings, @Nullable RecordingWriter file, boolean foreign) {
    this.check = settings.check && !foreign ? new LiveCheck() : null;
    this.races = settings.detectRaces ? new RaceDetector() : null;
    this.history = settings.keepHistory ? new HistoryCollector() : null;
    this.file = file;
    this.dispatcher = new Dispatcher(
        Stream.of(check, races, history, file).filter(Objects::nonNull).toArray(EventSink[]::new));
    boolean stored = file != null || history != null;
    SyncLines syncLines = stored && !foreign ? new SyncLines(dispatcher::dispatch) : null;
    this.channel = syncLines == null
        ? Channel.open(dispatcher::dispatch)
        : Channel.open(syncLines::accept, syncLines::flush);
    Roster roster = new Roster(channel, races != null || syncLines != null);
    this.setup =
        new ThreadLog.Setup(channel, roster, stored, races != null && settings.sourceLines);
  }

  /** Starts from the default settings: check, and write no file. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Declares synchronization that the recorder cannot see, such as a lock, a latch or an executor's
   * queue. Every transaction and plain access that any thread has finished by now happens before
   * every one that any thread begins later.
   *
   * <p>So one call serves a hand-over: either in the sender before it signals, or in the receiver
   * after it has waited. Starting and joining a thread need none.
   *
   * <pre>{@code
   * pool.submit(() -> total.set(42)).get();
   * recorder.synchronize();
   * long seen = total.getPlain();
   * }</pre>
   *
   * <p>This waits for nothing and orders nothing itself. A call that stands for no real
   * synchronization hides races.
   */
  public void synchronize() {
    channel.send(Event.about("", Event.Kind.SYNCHRONIZE));
  }

  /**
   * Ends the recording, waits until all its events are processed, and closes the file. Call it once
   * the transactions of interest have ended. The memory stays usable, unrecorded.
   *
   * @throws IncompleteFileException if the file could not be written whole; it holds the report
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
    Report report = new Report(
        dispatcher,
        check == null ? null : check.verdict(),
        races == null ? null : races.verdict(),
        history);
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new IncompleteFileException(e, report);
    }
    return report;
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
    return new ThreadLog(setup, 0);
  }

  @Override
  public ThreadObserver forAsyncFence() {
    return new ThreadLog(setup, asyncFences.incrementAndGet());
  }

  /** The settings of a recorder. */
  public static final class Builder {
    private boolean check = true;
    private boolean detectRaces;
    private boolean sourceLines;
    private boolean keepHistory;
    private @Nullable Path file;

    private Builder() {}

    /** Sets whether the history is checked as it grows. By default it is. */
    public Builder check(boolean check) {
      this.check = check;
      return this;
    }

    /**
     * Sets whether to look for races between plain and transactional accesses, for
     * {@link Report#raceVerdict}. By default it does not.
     */
    public Builder detectRaces(boolean detect) {
      this.detectRaces = detect;
      return this;
    }

    /**
     * Sets whether the report of a race gives the source lines of its accesses. By default it does
     * not, since that takes a walk of the stack at every access.
     */
    public Builder sourceLines(boolean give) {
      this.sourceLines = give;
      return this;
    }

    /**
     * Sets whether to keep the whole history in memory, for {@link Report#history}. By default it
     * is not kept, since it grows with every event.
     */
    public Builder keepHistory(boolean keep) {
      this.keepHistory = keep;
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
      return new Recorder(this, openFile(), false);
    }

    /**
     * Starts a recorder of some other STM. That has no versions to verify, so there is no live
     * check, whatever {@link #check} says.
     *
     * @throws IOException if the file cannot be written
     * @throws IllegalStateException if the history would go nowhere, or races are to be detected
     */
    public ForeignRecorder startForeign() throws IOException {
      if (detectRaces) {
        throw new IllegalStateException(
            "Races can be detected only on Opaline's own engines. Leave out detectRaces(true).");
      }
      if (file == null && !keepHistory) {
        throw new IllegalStateException("Another STM is not checked live, so its history must go"
            + " somewhere. Add file(path), keepHistory(true) or both.");
      }
      return new ForeignRecorder(new Recorder(this, openFile(), true));
    }

    Recorder startWriting(OutputStream out) throws IOException {
      return new Recorder(this, writerTo(out), false);
    }

    private @Nullable RecordingWriter openFile() throws IOException {
      return file == null ? null : writerTo(Files.newOutputStream(file));
    }

    private static RecordingWriter writerTo(OutputStream out) throws IOException {
      try {
        return new RecordingWriter(out);
      } catch (IOException e) {
        out.close();
        throw e;
      }
    }
  }
}
