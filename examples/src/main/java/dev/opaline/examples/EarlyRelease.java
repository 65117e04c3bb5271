package dev.opaline.examples;

import dev.opaline.Access;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.sva.Sva;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** Writes a file inside a transaction, while the next one already uses the ref that they share. */
public final class EarlyRelease {
  private final Stm stm = Sva.create();
  private final LongRef lastNumber = stm.longRef("lastNumber", 0);

  private EarlyRelease() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path invoice = Files.createTempFile("invoice", ".txt");
    try {
      new EarlyRelease().run(invoice);
      System.out.println("the file says: " + Files.readString(invoice));
    } finally {
      Files.delete(invoice);
    }
  }

  private void run(Path invoice) throws IOException, InterruptedException {
    CompletableFuture<Long> nextNumber = new CompletableFuture<>();
    Thread next = new Thread(() -> stm.accessing(Access.of(lastNumber)).atomic(tx -> {
      long number = lastNumber.update(tx, last -> last + 1);
      nextNumber.complete(number);
    }));

    // An irrevocable block runs exactly once, so it may do I/O.
    stm.irrevocable().accessing(Access.of(lastNumber)).atomic(tx -> {
      long number = lastNumber.update(tx, last -> last + 1);
      tx.release(lastNumber);

      // Only to show the overlap. Without the release, or on another engine, this wait never ends.
      next.start();
      System.out.println("number " + nextNumber.join() + " is drawn while " + number + " is open");

      Files.writeString(invoice, "invoice " + number);
    });
    next.join();
    System.out.println("both committed, and the last number is " + lastNumber.get());
  }
}
