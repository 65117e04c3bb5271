package dev.opaline.contract;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Verdict;
import dev.opaline.recorder.Recorder;
import java.io.IOException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs suites again on a memory that is recorded. After each test the live check must hold. */
@ExtendWith(RecordedTest.Recording.class)
class RecordedTest {
  @Nested
  class Isolation extends IsolationTest {}

  @Nested
  class Irrevocable extends IrrevocableTest {}

  @Nested
  class Nesting extends NestingTest {}

  @Nested
  class OrElse extends OrElseTest {}

  @Nested
  class Retry extends RetryTest {}

  @Nested
  class Timeout extends TimeoutTest {}

  @Nested
  class Hooks extends HooksTest {}

  @Nested
  class Declarations extends DeclarationsTest {}

  @Nested
  class OneOperation extends OneOperationTest {}

  @Nested
  class Snapshots extends SnapshotsTest {}

  @Nested
  class Additions extends AdditionsTest {}

  @Nested
  class Updates extends UpdatesTest {}

  @Nested
  class JointCommit extends JointCommitTest {}

  @Nested
  class WakeUps extends WakeUpsTest {}

  @Nested
  class Interrupts extends InterruptsTest {}

  static final class Recording implements BeforeEachCallback, AfterEachCallback {
    private Recorder recorder;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
      Contract test = (Contract) context.getRequiredTestInstance();
      recorder = Recorder.builder().start();
      test.settings = builder -> builder.observer(recorder);
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
      Verdict verdict = recorder.finish().verdict().orElseThrow();
      assertThat(verdict.outcome()).as(verdict.explanation()).isEqualTo(HOLDS);
    }
  }
}
