package dev.opaline.release;

import static java.util.stream.Collectors.toCollection;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What programs can rely on, as one fact a line. Each starts with its module or type. */
record Api(SortedSet<String> facts) {
  /** Reads the packages that these modules export to all, and loads their types with the loader. */
  static Api of(Collection<ModuleReference> modules, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    SortedSet<String> facts = new TreeSet<>();
    for (ModuleReference module : modules) {
      ModuleDescriptor descriptor = module.descriptor();
      descriptor.requires().stream()
          .filter(other -> other.modifiers().contains(Requires.Modifier.TRANSITIVE))
          .forEach(other -> facts.add(descriptor.name() + " requires transitive " + other.name()));
      for (ModuleDescriptor.Exports exports : descriptor.exports()) {
        if (!exports.isQualified()) {
          facts.add(descriptor.name() + " exports " + exports.source());
          for (String name : classNames(module, exports.source())) {
            facts.addAll(TypeFacts.of(Class.forName(name, false, loader)));
          }
        }
      }
    }
    return new Api(facts);
  }

  static Api parse(String text) {
    return new Api(text.lines().collect(toCollection(TreeSet::new)));
  }

  /**
   * A later API may add facts and lift duties. It may not lose a fact or add to a type's duties.
   */
  List<String> breaksIn(Api later) {
    Stream<String> lost = facts.stream()
        .filter(fact -> !isDuty(fact) && !later.facts.contains(fact))
        .map(fact -> "No longer true: " + fact);
    Stream<String> imposed = later.facts.stream()
        .filter(fact -> isDuty(fact) && !facts.contains(fact))
        .filter(duty -> facts.contains(duty.split(" ")[0] + " " + TypeFacts.OPEN))
        .map(duty -> "Needs a default: " + duty);
    return Stream.concat(lost, imposed).toList();
  }

  private static boolean isDuty(String fact) {
    return fact.contains(TypeFacts.DUTY);
  }

  private static List<String> classNames(ModuleReference module, String inPackage)
      throws IOException {
    try (ModuleReader reader = module.open();
        Stream<String> files = reader.list()) {
      return files
          .filter(file -> file.matches(inPackage.replace('.', '/') + "/[^/-]+\\.class"))
          .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
          .toList();
    }
  }
}
