package dev.opaline.explorer.run;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one run did.
 *
 * @param rollbacks those that were made on purpose
 */
public record Trace(
    List<Step> steps,
    List<Event> events,
    Set<Rollback> rollbacks,
    @Nullable Fault fault) {}
