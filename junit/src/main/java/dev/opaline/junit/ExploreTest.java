package dev.opaline.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Takes the place of {@code @Test}. The method is a {@link dev.opaline.explorer.Scenario}: it runs
 * once for each order of its transactions, and fails if one does, or if not all could be tried.
 *
 * <pre>
 * &#64;ExploreTest
 * void sellsEachSeatOnce(Run run) {
 *   LongRef seats = run.stm().longRef("seats", 1);
 *   run.inParallel(() -&gt; book(seats), () -&gt; book(seats));
 *   assertEquals(0, seats.get());
 * }
 * </pre>
 *
 * <p>The method takes a {@link dev.opaline.explorer.Run}, and may take its {@link dev.opaline.Stm}
 * too. Only the method is run again. The test's instance and its {@code @BeforeEach} methods serve
 * all the schedules, so state that the tasks change must be made in the method.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Test
@ExtendWith(UnderExplorer.class)
public @interface ExploreTest {
  /** Whether the test may pass although some orders were not tried. */
  boolean allowIncomplete() default false;

  /** The time for the systematic search. Random schedules then follow for a fifth as long. */
  long seconds() default 30;

  /** The most schedules of the systematic search. A fifth as many random ones then follow. */
  long schedules() default 1_000_000;

  /** The seed of the random schedules. */
  long seed() default 0;

  /** How long a task may be blocked, or a run may go on, before it is taken never to end. */
  long stallSeconds() default 5;

  /** A schedule from a failure's message, to run alone. Under a debugger, it has no time limit. */
  String replay() default "";
}
