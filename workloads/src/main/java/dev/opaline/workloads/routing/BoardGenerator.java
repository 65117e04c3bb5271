package dev.opaline.workloads.routing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Makes random boards with many short routes and a few long ones, as real boards have. */
final class BoardGenerator {
  /** Pads sit on a lattice with free cells between, so that none is ever walled in. */
  private static final int PITCH = 3;

  private static final int SITES_PER_SIDE = 80;
  private static final int ROUTES = 600;
  private static final int ROUTES_PER_LONG_ROUTE = 10;
  private static final int SHORT_REACH = 10;

  /** Its algorithm is specified, so a seed means the same on every JDK. */
  private final Random random;

  private final Set<Point> takenSites = new HashSet<>();

  private BoardGenerator(long seed) {
    random = new Random(seed);
  }

  static Board generate(long seed) {
    BoardGenerator generator = new BoardGenerator(seed);
    List<Route> routes = new ArrayList<>();
    for (int i = 0; i < ROUTES; i++) {
      Point from = generator.takeSiteNear(new Point(0, 0), SITES_PER_SIDE);
      Point to = generator.takeSiteNear(
          from, i % ROUTES_PER_LONG_ROUTE == 0 ? SITES_PER_SIDE : SHORT_REACH);
      routes.add(new Route(padAt(from), padAt(to)));
    }
    return new Board(SITES_PER_SIDE * PITCH, SITES_PER_SIDE * PITCH, List.of(), routes);
  }

  private Point takeSiteNear(Point centre, int reach) {
    while (true) {
      Point site = new Point(near(centre.x(), reach), near(centre.y(), reach));
      if (takenSites.add(site)) {
        return site;
      }
    }
  }

  private int near(int centre, int reach) {
    int first = Math.max(0, centre - reach);
    int last = Math.min(SITES_PER_SIDE - 1, centre + reach);
    return first + random.nextInt(last - first + 1);
  }

  private static Point padAt(Point site) {
    return new Point(site.x() * PITCH + 1, site.y() * PITCH + 1);
  }
}
