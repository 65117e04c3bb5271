package dev.opaline.junit;

import dev.opaline.Stm;
import dev.opaline.recorder.Recorder;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Takes the place of {@code @Test}. The test runs once on each engine, and a run fails if its
 * history is not opaque, has a data race, or cannot be judged, or if it leaves a thread asleep in
 * {@code retry}.
 *
 * <pre>
 * &#64;StmTest
 * void withdraws(Stm stm) {
 *   LongRef balance = stm.longRef("balance", 100);
 *   stm.atomic(tx -&gt; balance.set(tx, balance.get(tx) - 10));
 *   assertEquals(90, balance.get());
 * }
 * </pre>
 *
 * <p>The test, its {@code @BeforeEach} and {@code @AfterEach} methods and the constructors of its
 * class and of those that it is nested in may take the run's {@link Stm}, its {@link Engine} and
 * its {@link Recorder}. The recorder is there for {@link Recorder#synchronize}, and must not be
 * finished or closed.
 *
 * <p>A failure names an HTML report in {@code target/opaline}, or in the folder that the
 * configuration parameter {@code opaline.reports.directory} gives. If the test has failed by
 * itself, that failure stands, and the check's is added to it as suppressed.
 *
 * <p>Each access walks the stack to find its source line. Memory does not grow with the length of
 * the run.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@TestTemplate
@ExtendWith(OnEachEngine.class)
public @interface StmTest {
  /** The engines to run on, in order. If none is named, all. */
  Engine[] engines() default {};

  /**
   * Whether the run is written to a file, from which the report draws its timeline. The file grows
   * by some hundred bytes a transaction, and is deleted unless the check fails. The checks do not
   * need it.
   */
  boolean timeline() default true;

  /**
   * Whether the test may end while a thread is asleep in {@code retry}, as an idle worker is. By
   * default that fails the run, with the thread's name and the line where it sleeps.
   */
  boolean allowSleepers() default false;
}
