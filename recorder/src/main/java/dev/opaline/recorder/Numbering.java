package dev.opaline.recorder;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.opaline.checker.event.EventSink;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives numbers to refs and objects, for as long as they live. For the recorder's thread. */
final class Numbering {
  private final EventSink[] sinks;
  private final ReferenceQueue<RefToken> collected = new ReferenceQueue<>();
  private final Map<Reference<RefToken>, Long> variables = new HashMap<>();
  private long lastVariable;
  private long lastObject;

  /** Weak keys are compared by identity, so no method of the user's is called. */
  private final LoadingCache<Object, Long> objects =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build(object -> ++lastObject);

  Numbering(EventSink[] sinks) {
    this.sinks = sinks;
  }

  long value(long bits, @Nullable Object object) {
    return object == null ? bits : objects.get(object);
  }

  long variable(RefToken ref) {
    if (ref.variable == RefToken.UNDECLARED) {
      forgetCollectedRefs();
      declare(ref);
    }
    return ref.variable;
  }

  private void declare(RefToken ref) {
    ref.variable = ++lastVariable;
    variables.put(new PhantomReference<>(ref, collected), ref.variable);
    long initial = value(ref.initialBits, ref.takeInitialObject());
    for (EventSink sink : sinks) {
      sink.declare(ref.variable, ref.name, ref.kind, initial);
    }
  }

  /** A queued event holds its token, so no event can follow the news that its ref is gone. */
  private void forgetCollectedRefs() {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      long variable = requireNonNull(variables.remove(gone));
      for (EventSink sink : sinks) {
        sink.forget(variable);
      }
    }
  }
}
