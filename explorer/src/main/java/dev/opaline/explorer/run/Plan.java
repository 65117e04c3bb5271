package dev.opaline.explorer.run;

import java.util.function.Predicate;

/**
 * How to run a scenario once.
 *
 * @param rollbacks which of the possible ones to make
 * @param findsSites whether events get their source lines, which is slow
 */
public record Plan(Scheduler scheduler, Predicate<Rollback> rollbacks, boolean findsSites) {}
