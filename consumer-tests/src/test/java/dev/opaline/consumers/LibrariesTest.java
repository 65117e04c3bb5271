package dev.opaline.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** What {@code mvn install -Dlibraries} and a release rely on, for each module that is added. */
class LibrariesTest {
  static List<String> libraries() throws Exception {
    return inPom(".", "modules/module");
  }

  static List<String> otherModules() throws Exception {
    return inPom(".", "profiles/profile/modules/module");
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aLibraryIsPublishedWithANameAndADescription(String module) throws Exception {
    assertThat(inPom(module, "name")).as("%s's name", module).hasSize(1);
    assertThat(inPom(module, "description")).as("%s's description", module).hasSize(1);
    assertThat(inPom(module, "properties/opaline.unpublished")).as(module).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aLibraryBuildsWithoutTheOtherModules(String module) throws Exception {
    assertThat(inPom(module, "dependencies/dependency[groupId='dev.opaline']/artifactId"))
        .as("%s's dependencies", module)
        .isSubsetOf(libraries());
  }

  @ParameterizedTest
  @MethodSource("otherModules")
  void anyOtherModuleIsUnpublished(String module) throws Exception {
    assertThat(inPom(module, "properties/opaline.unpublished")).as(module).containsExactly("true");
  }

  @Test
  void theBomListsEveryLibrary() throws Exception {
    assertThat(inPom("bom", "dependencyManagement//artifactId"))
        .containsExactlyInAnyOrderElementsOf(
            libraries().stream().filter(module -> !module.equals("bom")).toList());
  }

  private static List<String> inPom(String module, String path) throws Exception {
    Document pom = DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(Path.of("..", module, "pom.xml").toFile());
    NodeList found = (NodeList) XPathFactory.newInstance()
        .newXPath()
        .evaluate("/project/" + path, pom, XPathConstants.NODESET);
    return IntStream.range(0, found.getLength())
        .mapToObj(index -> found.item(index).getTextContent())
        .toList();
  }
}
