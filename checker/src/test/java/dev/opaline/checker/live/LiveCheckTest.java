package dev.opaline.checker.live;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.UNDECIDED;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.ValueKind;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Histories are in the {@link Notation}. */
class LiveCheckTest {
  private static AbstractStringAssert<?> expect(Outcome outcome, String history) {
    Verdict verdict = Notation.check(history);
    assertThat(verdict.outcome()).as("%s", verdict).isEqualTo(outcome);
    return assertThat(verdict.explanation());
  }

  @Nested
  class Catches {
    @Test
    void aValueThatNobodyWrote() {
      expect(VIOLATED, "B1 R1(x,7)").contains("T1 (thread t1) read 7 from x", "holds 0");
    }

    @Test
    void aReadThatMissesItsOwnWrite() {
      expect(VIOLATED, "B1 W1(x,5) R1(x,0)")
          .isEqualTo("T1 (thread t1) wrote 5 to x, and then read 0 from it.");
    }

    @Test
    void aReadOfItsOwnOverwrittenWrite() {
      expect(VIOLATED, "B1 W1(x,5) W1(x,6) R1(x,5)").contains("wrote 6 to x", "read 5");
    }

    @Test
    void aStaleReadWhateverSnapshotItClaims() {
      expect(VIOLATED, "B1 W1(x,1) OK1:1 B2:0 R2(x,0)")
          .contains("read 0 from x", "holds 1, written by T1", "T1 had ended before T2 began");
    }

    @Test
    void aReadStalerThanThatOfAnEarlierAbortedAttempt() {
      expect(VIOLATED, "B1 W1(x,1) B2:1 R2(y,0) A2 B3:0 R3(x,0) OK1:1")
          .contains("T1", "T3", "wrote 1 to x", "read 0");
    }

    @Test
    void aDirtyReadEvenIfItsWriterGoesOnToCommit() {
      expect(VIOLATED, "B1 W1(x,1) B2:1 R2(x,1) OK1:1 OK2").contains("T2", "read 1 from x");
    }

    @Test
    void aReadOfAnAbortedWrite() {
      expect(VIOLATED, "B1 W1(x,1) A1 B2 R2(x,1)").contains("T2", "read 1 from x", "holds 0");
    }

    @Test
    void anInconsistentSnapshotInAnAttemptThatAborts() {
      expect(VIOLATED, "B1 R1(x,0) B2 W2(x,1) W2(y,1) OK2:1 R1(y,1) A1")
          .contains("T1", "read 1 from y", "holds 0");
    }

    @Test
    void writeSkew() {
      expect(VIOLATED, "B1 B2 R1(y,0) R2(x,0) W1(x,1) W2(y,2) OK1:1 OK2:2")
          .contains("T2 (thread t2) read 0 from x", "holds 1, written by T1");
    }

    @Test
    void writeSkewWhoseCommitsArriveOutOfOrder() {
      expect(VIOLATED, "B1 B2 R1(y,0) R2(x,0) W1(x,1) W2(y,2) OK2:2 OK1:1")
          .contains("T1 (thread t1) wrote 1 to x", "T2", "read 0");
    }

    @Test
    void aLostUpdate() {
      expect(VIOLATED, "B1 B2 R1(x,0) R2(x,0) W1(x,1) W2(x,2) OK1:1 OK2:2")
          .contains("T2 (thread t2) read 0 from x", "holds 1, written by T1");
    }

    @Test
    void aLostUpdateBehindDuplicateVersions() {
      expect(VIOLATED, "B1 B2 R1(x,0) R2(x,0) W1(x,1) W2(x,2) OK1:1 OK2:1")
          .contains("T2 (thread t2) read 0 from x", "holds 1, written by T1");
    }

    @Test
    void writeSkewBehindDuplicateVersions() {
      expect(VIOLATED, "B1 B2 R1(y,0) R2(x,0) W1(x,1) W2(y,2) OK1:1 OK2:1")
          .contains("T2 (thread t2) wrote 2 to y", "T1", "read 0");
    }

    @Test
    void aVersionUsedAgainAfterItsCommitHasEnded() {
      expect(VIOLATED, "B1 W1(x,1) OK1:1 B2 W2(x,2) OK2:1")
          .contains("T2", "version 1", "T1 had ended before it began");
    }

    @Test
    void writesCommittedWithNoVersion() {
      expect(VIOLATED, "B1 W1(x,1) OK1").contains("T1", "version 0");
    }

    @Test
    void aLateCommitThatChangesWhatAnEndedTransactionRead() {
      expect(VIOLATED, "B1 W1(x,1) B2:1 R2(x,0) OK2 OK1:1")
          .contains("T1 (thread t1) wrote 1 to x at version 1", "T2", "read 0");
    }

    @Test
    void aLateCommitBehindOneThatRewroteTheSameValue() {
      expect(VIOLATED, "B1 B2 W1(x,0) W2(x,2) B3:2 R3(x,0) OK3 OK1:1 OK2:2")
          .contains("T2 (thread t2) wrote 2 to x", "T3", "read 0");
    }

    @Test
    void anExtensionPastAChangeToWhatWasRead() {
      expect(VIOLATED, "B1 R1(x,0) B2 W2(x,1) OK2:1 X1:1")
          .contains("T1 (thread t1) read 0 from x", "version 1", "holds 1, written by T2");
    }

    @Test
    void anExtensionPastAChangeThatIsReportedLater() {
      expect(VIOLATED, "B1 R1(x,0) B2 W2(x,1) X1:1 OK2:1").contains("T2", "T1", "wrote 1 to x");
    }

    @Test
    void anUndoneWriteSeenByItsOwnTransaction() {
      expect(VIOLATED, "B1 W1(x,1) W1(x,2) U1:1 R1(x,2)").contains("wrote 1 to x", "read 2");
    }

    @Test
    void anUndoneWriteSeenAfterTheCommit() {
      expect(VIOLATED, "B1 W1(y,1) W1(x,2) U1:1 OK1:1 B2:1 R2(x,2)").contains("read 2 from x");
    }

    @Test
    void aReadThatMissesAPlainWrite() {
      expect(VIOLATED, "w(x,5) B1 R1(x,0)").contains("read 0 from x", "holds 5");
    }
  }

  @Nested
  class Accepts {
    @Test
    void noEventsAtAll() {
      assertThat(new LiveCheck().verdict().outcome()).isEqualTo(HOLDS);
    }

    @Test
    void abortedAndUnfinishedTransactionsAndCountsThem() {
      expect(HOLDS, "B1 W1(x,1) OK1:1 B2:1 R2(x,1) W2(x,2) A2 B3:1 R3(x,1) W3(x,3)")
          .contains("3 transactions");
    }

    @Test
    void anOldSnapshotWhileOthersCommit() {
      expect(HOLDS, "B1 B2 W2(x,1) OK2:1 B3:1 W3(x,2) OK3:2 R1(x,0) OK1");
    }

    @Test
    void aValueThatChangesAndComesBack() {
      expect(HOLDS, "B1 R1(x,0) B2 W2(x,1) OK2:1 B3:1 W3(x,0) OK3:2 X1:2 W1(x,5) OK1:3");
    }

    @Test
    void aLateCommitThatRewritesTheValueThatWasRead() {
      expect(HOLDS, "B1 W1(x,9) W1(x,0) B2:1 R2(x,0) OK2 OK1:1");
    }

    @Test
    void commitsToDifferentVariablesThatArriveOutOfOrder() {
      expect(HOLDS, "B1 B2 R1(y,0) W1(x,1) W2(y,2) OK2:2 OK1:1 B3:2 R3(x,1) R3(y,2)");
    }

    @Test
    void aSnapshotTakenJustBeforeAnotherTransactionEnded() {
      expect(HOLDS, "B1 W1(x,1) OK1:1 B2:0 R2(y,0) X2:1 R2(x,1) OK2");
    }

    @Test
    void anUndoThatBringsBackEarlierValues() {
      expect(HOLDS, "B1 W1(x,1) W1(x,2) W1(y,3) U1:2 R1(x,1) R1(y,0) OK1:1 B2:1 R2(x,1) R2(y,0)");
    }

    @Test
    void aCommitWithNoVersionOnceAllWritesAreUndone() {
      expect(HOLDS, "B1 W1(x,1) U1:1 OK1 B2 R2(x,0)");
    }

    @Test
    void rivalsThatEachReadTheirOwnWrite() {
      expect(HOLDS, "B1 B2 B3 W1(x,1) W2(x,2) W3(x,3) A2 R1(x,1) R3(x,3) A3 R1(x,1) OK1:1");
    }

    @Test
    void aPlainWritePublishedToATransactionThatHadAlreadyBegun() {
      expect(HOLDS, "B1 w(x,42) B2 W2(flag,1) OK2:1 X1:1 R1(flag,1) R1(x,42) OK1");
    }

    @Test
    void plainAndTransactionalWritesInTurn() {
      expect(HOLDS, "B1 W1(x,1) OK1:1 r(x,1) w(x,2) B2:1 R2(x,2) W2(x,3) OK2:2 B3:2 R3(x,3)");
    }

    @Test
    void anyPlainRead() {
      expect(HOLDS, "r(x,7)");
    }
  }

  @Nested
  class CannotDecide {
    @Test
    void aReadFromAVersionThatWasDroppedBeforeTheSnapshotWasClaimed() {
      expect(UNDECIDED, "B1 B2 W2(x,1) OK2:1 B3:1 W3(x,2) OK3:2 X1:1 R1(x,1)")
          .contains("T1", "x as it was at version 1");
    }

    @Test
    void aCommitWhoseReadsNeedADroppedVersion() {
      expect(UNDECIDED, "B1 R1(x,0) W1(y,1) B2 W2(x,0) OK2:1 B3:1 W3(x,3) OK3:3 OK1:2")
          .contains("T1", "x as it was at version 2");
    }

    @Test
    void commitsToOneVariableThatArriveOutOfOrder() {
      expect(UNDECIDED, "B1 B2 W1(x,1) W2(x,2) OK2:2 OK1:1").contains("T1", "T2", "write to x");
    }
  }

  @Test
  void theFirstFaultIsTheOneReported() {
    expect(VIOLATED, "B1 R1(x,7) R1(y,8) A1 B2 R2(x,0) OK2").contains("read 7 from x");
  }

  @Test
  void explanationsShowDoublesAsNumbers() {
    LiveCheck check = new LiveCheck();
    check.declare(1, "rate", ValueKind.DOUBLE, Double.doubleToRawLongBits(0.0));
    check.begin(1, "main", 0);
    check.read(1, 1, Double.doubleToRawLongBits(-0.0));
    assertThat(check.verdict().explanation()).contains("read -0.0 from rate", "holds 0.0");
  }

  @Test
  void explanationsNumberObjectsAndNamelessRefs() {
    LiveCheck check = new LiveCheck();
    check.declare(3, null, ValueKind.OBJECT, 0);
    check.begin(1, "main", 0);
    check.read(1, 3, 8);
    assertThat(check.verdict().explanation()).contains("read object #8 from ref #3", "holds null");
  }
}
