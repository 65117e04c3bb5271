package dev.opaline.examples;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Statistics;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.tl2.Tl2;
import java.util.function.ObjLongConsumer;

/** Two tills that sell different goods and yet conflict: the report that says why, and the cure. */
public final class SlowShop {
  private static final int SALES = 50_000;
  private static final int BASKET = 100;

  /** The adaptive engine might run these blocks one at a time, and then has nothing to report. */
  private final Stm stm = Tl2.create();

  private final LongRef revenue = stm.longRef("revenue", 0);

  private SlowShop() {}

  public static void main(String[] args) throws InterruptedException {
    SlowShop slow = new SlowShop();
    slow.run("get and set", (tx, price) -> slow.revenue.set(tx, slow.revenue.get(tx) + price));

    SlowShop cured = new SlowShop();
    cured.run("add", cured.revenue::add);
  }

  private void run(String title, ObjLongConsumer<Txn> earn) throws InterruptedException {
    Thread other = new Thread(() -> sell("web", earn));
    other.start();
    sell("counter", earn);
    other.join();

    Statistics counts = stm.statistics();
    System.out.println(
        "With " + title + ": " + counts.commits() + " commits, " + counts.aborts() + " aborts");
    counts.hotSpots().forEach(System.out::println);
  }

  private void sell(String till, ObjLongConsumer<Txn> earn) {
    LongArray sold = stm.longArray("sold", BASKET);
    for (int sale = 0; sale < SALES; sale++) {
      stm.named(till).atomic(tx -> {
        earn.accept(tx, 3);
        for (int item = 0; item < BASKET; item++) {
          sold.update(tx, item, count -> count + 1);
        }
      });
    }
  }
}
