package dev.opaline.workloads.routing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.GlobalLock;
import dev.opaline.LongArray;
import dev.opaline.Stm;
import dev.opaline.tl2.Tl2;
import dev.opaline.workloads.Result;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class RoutingTest {
  private static final String ONE_WALLED_IN = "B 5 5\nP 1 0\nP 0 1\nJ 0 0 4 4\nJ 2 2 4 2\nE";

  @Test
  void aGeneratedBoardIsFullyRoutedOnEachEngine() throws Exception {
    Board board = Board.generate(7);
    for (Stm stm : List.of(Tl2.create(), GlobalLock.create())) {
      Result<Layout> result = new Routing(board).run(stm, 3, done -> {});
      assertThat(result.faults()).isEmpty();
      assertThat(result.product().tracks())
          .map(Track::route)
          .containsExactlyInAnyOrderElementsOf(board.routes());
      assertThat(result.effort().commits()).isEqualTo(board.routes().size() + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "minimal, 2",
    "testBoard, 203",
    "sparseshort, 841",
    "sparselong, 29",
    "mainboard, 1506"
  })
  void thePublishedBoardsAreFullyRouted(String name, int routes) throws Exception {
    Path file = Path.of(System.getProperty("opaline.shared", "shared"), "boards", name + ".txt");
    assumeTrue(Files.exists(file));
    Result<Layout> result = route(Board.read(file));
    assertThat(result.faults()).isEmpty();
    assertThat(result.product().tracks()).hasSize(routes);
  }

  @Test
  void aWalledInRouteIsReportedAndIsNoFault() throws Exception {
    Result<Layout> result = route(BoardParser.parse(ONE_WALLED_IN));
    assertThat(result.faults()).isEmpty();
    assertThat(result.product().tracks()).hasSize(1);
    assertThat(result.product().unroutable())
        .containsExactly(new Route(new Point(0, 0), new Point(4, 4)));
    assertThat(result.product().untried()).isZero();
  }

  @Test
  void aStrayCountInTheGridIsAFault() throws Exception {
    Board board = BoardParser.parse(ONE_WALLED_IN);
    Stm stm = Tl2.create();
    LongArray cells = stm.longArray(board.cellCount());
    cells.set(3, 1);
    assertThat(new Routing(board).run(stm, cells, 1, done -> {}).faults())
        .containsExactly("the count at (3, 0) is 1, but the paths through it number 0");
  }

  @Test
  void theDrawingShowsEverythingAndKeepsItsTitleAsText() throws Exception {
    String svg = route(BoardParser.parse(ONE_WALLED_IN)).product().toSvg("</title><b>R&D %s\0");
    Document drawing = DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
    assertThat(drawing.getElementsByTagName("title").item(0).getTextContent())
        .isEqualTo("</title><b>R&D %s?");
    assertThat(drawing.getElementsByTagName("circle").getLength()).isEqualTo(6);
    assertThat(drawing.getElementsByTagName("line").getLength()).isEqualTo(1);
    assertThat(svg).containsOnlyOnce("<polyline").contains("points=\"2,2 4,2\"");
  }

  private static Result<Layout> route(Board board) throws InterruptedException {
    return new Routing(board).run(Tl2.create(), 2, done -> {});
  }
}
