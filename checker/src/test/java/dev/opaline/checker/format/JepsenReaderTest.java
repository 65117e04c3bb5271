package dev.opaline.checker.format;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JepsenReaderTest {
  @TempDir
  Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"jepsen/", "long/"})
  void everyPublicVerdictIsReproduced(String set) throws IOException {
    List<String[]> rows = Samples.sharedRows(set + "VERDICTS.tsv");
    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      Condition condition = Condition.valueOf(row[1].toUpperCase(Locale.ROOT).replace('-', '_'));
      History history = History.read(Samples.shared(set + row[0]));
      assertThat(Samples.outcome(history, condition)).as(row[0]).isEqualTo(row[2]);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(delimiter = '|', textBlock = """
          a fresh read          | holds    | invoke 0 [:w :x 1]; ok 0 [:w :x 1]; invoke 1 [:r :x nil]; ok 1 [:r :x 1]
          a stale read          | violated | invoke 0 [:w :x 1]; ok 0 [:w :x 1]; invoke 1 [:r :x nil]; ok 1 [:r :x nil]
          a later write         | violated | invoke 1 [:r :x nil]; ok 1 [:r :x 1]; invoke 0 [:w :x 1]; ok 0 [:w :x 1]
          an overlapping write  | holds    | invoke 1 [:r :x nil]; invoke 0 [:w :x 1]; ok 1 [:r :x 1]; ok 0 [:w :x 1]
          an unwritten zero     | violated | invoke 1 [:r :x nil]; ok 1 [:r :x 0]
          a failed write        | violated | invoke 0 [:w :x 1]; fail 0 [:w :x 1]; invoke 1 [:r :x nil]; ok 1 [:r :x 1]
          a late effect         | holds    | invoke 0 [:w :x 1]; info 0; invoke 0; ok 0 [:r :x nil]; invoke 1; ok 1 [:r :x 1]
          no completion         | holds    | invoke 0 [:r :y 9] [:append :x 1]; invoke 0; ok 0 [:r :x [1]]
          empty lists           | holds    | ok 0 [:r 1 nil] [:r 1 []] [:r 2 []] [:append 1 5] [:r 1 (5)]
          an unwritten element  | violated | ok 0 [:append 1 5] [:r 2 [5]]
          no real time          | holds    | ok 0 [:w :x 1]; ok 1 [:r :x nil]
          thread order          | violated | ok 0 [:w :x 1]; ok 0 [:r :x nil]
          keys of any kind      | holds    | ok 0 [:w :x 1] [:r "x" nil] [:w {:a #{1 2}} 2] [:r {:a #{2 1}} 2N] [:r nil nil]
          the fault injector    | holds    | info :nemesis 1 2; ok 0 [:r :x nil]
          a quoted process      | violated | ok 0 [:w :x 1]; ok "0" [:r :x nil]
          a named process       | violated | invoke :a; invoke 0; ok :a [:r :x 2]; ok 0 [:w :x 1]
          no process            | holds    | ok nil [:r :x 1]; ok nil [:w :x 1]
          paired by operations  | violated | invoke nil [:w :x 1]; invoke nil [:r :y]; ok nil [:w :x 1]; invoke nil [:r :x]; ok nil [:r :x nil]
          a read with no place  | holds    | invoke 0 [:r :x]; ok 0 [:r :x nil]
          """)
  void theDefaultConditionIsJudged(String name, String expected, String entries)
      throws IOException {
    assertThat(Samples.check(read(edn(entries))).outcome()).hasToString(expected);
  }

  @Test
  void allThatClojurePrintsMaySurroundTheOperations() throws IOException {
    History history = read("""
        [#_ {:not :this}
         #jepsen.history.Op{:type :ok, :process 0, :value [[:w #uuid "1" 1]] ; a comment
           :error [#object[java.lang.Thread 0x1f "t"] 1/2 ##Inf :1 \\a 1.5M #:db{:id true}]}]
        """);
    assertThat(Samples.check(history).outcome()).isEqualTo(Verdict.Outcome.HOLDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#\"db-\\d+\\\"[(]\"",
        "#'db.faults/kill!",
        "#object[db.Client$$Lambda$41/0x0000000800c0a208 0x5a \"db.Client@5a\"]",
        "#object[\"[B\" 0x5a \"[B@5a\"]",
        "#<Atom@1f: {:a #<Delay@2: :not-delivered>}>",
        "#error {:cause nil :via [{:at [db.Client <init> \"Client.java\" -1]}]}",
        "^{:line 1} (fn* [] @a 'b `c ~d #(inc %) #=(+ 1 2))",
        "{#\"a\" 1, #\"a\" 2, :a/b/c ::d, ...}",
        "[# (1 2 ...) <-(1 2)-< \\( \\\\ \\newline \\u00e9 -1.0E-5 ##NaN 1N]"
      })
  void whatIsNoEdnIsReadAsClojurePrintsIt(String printed) throws IOException {
    History history = read("""
        {:type :info, :process :nemesis, :f :kill, :value %s}
        {:type :ok, :process 0, :value [[:r :x 1]], :note %<s}
        """.formatted(printed));
    assertThat(Samples.check(history).transactions()).containsExactly("T@line2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1#junk", "1x", "1.2.3", "1e", "0x", "1/0", "-1-", "1NN", "1_000", "1'", ".5", "010", "1\0"
      })
  void aMalformedNumberIsRefused(String number) {
    String text = edn("ok 0 [:w :x 1]; ok 1 [:r :x " + number + "]");
    Samples.assertRefused(folder.resolve("h.edn"), text, 2, number + " ");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
          incompatible orders  | ok 0 [:append :x 1]; ok 1 [:append :x 2]; ok 2 [:r :x [1 2]]; ok 3 [:r :x [2 1]]
          incompatible orders  | ok 0 [:append :x 1]; ok 1 [:append :x 2]; ok 2 [:r :x [1]]; ok 3 [:r :x [2]]
          garbage read         | ok 0 [:append :x 1]; ok 1 [:r :x [1 9]]
          garbage read         | ok 0 [:append :x 1]; ok 1 [:r :x [9 1]]
          duplicate elements   | ok 0 [:append :x 1]; ok 1 [:r :x [1 1]]
          aborted read (G1a)   | fail 0 [:append :x 1]; ok 1 [:append :x 2]; ok 2 [:r :x [1 2]]
          write cycle (G0)     | ok 0 [:append :x 1] [:append :y 1]; ok 1 [:append :x 2] [:append :y 2]; ok 2 [:r :x [1]] [:r :y [2]]
          lost update          | ok 0 [:r :x []] [:append :x 1]; ok 1 [:r :x []] [:append :x 2]; ok 2 [:r :x [1 2]]
          write skew           | ok 0 [:r :x []] [:append :y 1]; ok 1 [:r :y []] [:append :x 2]
          """)
  void anAnomalyOfListsHasItsName(String anomaly, String entries) throws IOException {
    assertThat(Samples.check(read(edn(entries))).anomaly()).contains(anomaly);
  }

  @Test
  void aMissingProcessIsWarnedOfOnlyAmongOthers() throws IOException {
    assertThat(read(edn("ok 0; ok nil")).warnings()).singleElement().asString().contains("line 2");
    assertThat(read(edn("ok nil; ok nil")).warnings()).isEmpty();
  }

  @Test
  void aCompletionThatFitsTwoNamelessInvocationsIsRefused() {
    String text = edn("invoke nil [:r :x]; invoke nil [:r :x]; ok nil [:r :x 1]");
    Samples.assertRefused(folder.resolve("h.edn"), text, 3, "give them a :process");
  }

  @Test
  void transactionsCanBeFoundByTheirNames() throws IOException {
    String first = "{:index 7 :type :ok :process 0 :value [[:w :x 1]]}";
    String second = "{:index 7 :type :ok :process 0 :value [[:r :x 1]]}";
    assertThat(Samples.check(read(first + second.replace('7', '9'))).transactions())
        .containsExactly("T7", "T9");
    assertThat(Samples.check(read(first + "\n\n" + second)).transactions())
        .containsExactly("T@line1", "T@line3");
    assertThat(Samples.check(read(first + second)).transactions())
        .containsExactly("T@entry1", "T@entry2");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
          {:type :ok :process 1 :value []}              | a completion with no invocation
          {:type :done :process 0}                      | the type must be
          {:type :ok :value []}                         | a completion with no invocation
          {:type :ok :process 0 :value [[:r 1]]}        | an operation must be
          {:type :ok :process "a" :value [[:cas 1 2]]}  | an operation must be
          {:type :ok :process :a :value [:w 1 2]}       | an operation must be
          {:type :ok :process 0}                        | no :value
          {:type :ok :process 0 :value 3}               | a list of operations
          {:type :ok :process 0 :value [[:cas 1 2]]}    | an operation must be
          {:type :ok :process 0 :value [[:w 1 2]]}      | both written and appended to
          {:type :ok :process 0 :value [[:r 1 2]]}      | must give a list
          {:type :ok :type :ok}                         | twice
          {:type}                                       | no value
          {:type :ok]                                   | closing bracket
          {:type :ok                                    | never closed
          {:type "ok}                                   | bad EDN
          42                                            | must be a map
          """)
  void aFaultGetsItsLineAndCause(String entry, String cause) {
    String text = edn("invoke 0 [:append 1 1]") + "\n\n" + entry + "\n";
    Samples.assertRefused(folder.resolve("h.edn"), text, 3, cause);
  }

  @Test
  void aFaultInJsonGetsItsLineToo() {
    String start = "\n[{\"type\":\"invoke\",\"process\":0,\"value\":[]},\n";
    Path file = folder.resolve("h.json");
    Samples.assertRefused(file, start + "{\"type\":}]", 3, "bad JSON");
    Samples.assertRefused(file, start + "{\"type\":\"fail\",\"process\":1}]", 3, "no invocation");
  }

  private History read(String text) throws IOException {
    return Samples.read(folder.resolve("h.edn"), text);
  }

  /** Spells out entries of the form "type process operations". */
  private static String edn(String entries) {
    return Stream.of(entries.split("; "))
        .map(entry -> (entry + " ").split(" ", 3))
        .map(parts -> "{:type :%s :process %s :value [%s]}".formatted(parts[0], parts[1], parts[2]))
        .collect(joining("\n"));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, (1L << 62) - 1, 1L << 62, Long.MIN_VALUE})
  void everyIntegerIsAValueOfItsOwn(long value) throws IOException {
    String other = "ok 0 [:w :x %s]; ok 0 [:r :x %s]".formatted(value ^ Long.MIN_VALUE, value);
    assertThat(Samples.check(read(edn(other))).explanation()).contains("read " + value + " from");
  }

  @Test
  void inJsonAWholeNumberMayHaveAPoint() throws IOException {
    History history = Samples.read(folder.resolve("h.json"), """
        {"type":"ok","process":1,"value":[["w",7,1]]}
        {"type":"ok","process":1.0,"value":[["r",7.0,null]]}
        """);
    assertThat(Samples.check(history).anomaly()).contains("stale read");
  }
}
