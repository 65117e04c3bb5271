package dev.opaline.workloads.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectionTest {
  private static final Route ROUTE = new Route(new Point(0, 0), new Point(2, 0));
  private static final Board BOARD = new Board(3, 2, List.of(new Point(1, 0)), List.of(ROUTE));
  private static final String AROUND_THE_PAD = "0,0 0,1 1,1 2,1 2,0";

  @Test
  void aRightLayoutHasNoFaults() {
    assertThat(faults(AROUND_THE_PAD, 1, 0, 1, 1, 1, 1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      0,0 0,1 1,1 2,1        | does not join its ends
      0,1 1,1 2,1 2,0        | does not join its ends
      0,0 1,1 2,1 2,0        | jumps from (0, 0) to (1, 1)
      0,0 1,0 2,0            | crosses the pad at (1, 0)
      0,0 0,-1 1,-1 2,-1 2,0 | leaves the board at (0, -1)
      """)
  void aFlawedPathIsAFault(String path, String flaw) {
    assertThat(faults(path, new long[6])).contains("the path from (0, 0) to (2, 0) " + flaw);
  }

  @Test
  void aLostUpdateIsAFault() {
    assertThat(faults(AROUND_THE_PAD, 1, 0, 1, 1, 0, 1))
        .containsExactly("the count at (1, 1) is 0, but the paths through it number 1");
  }

  private static List<String> faults(String path, long... uses) {
    List<Point> points = Arrays.stream(path.split(" "))
        .map(point -> point.split(","))
        .map(xy -> new Point(Integer.parseInt(xy[0]), Integer.parseInt(xy[1])))
        .toList();
    return Inspection.faults(new Layout(BOARD, List.of(new Track(ROUTE, points)), List.of()), uses);
  }
}
