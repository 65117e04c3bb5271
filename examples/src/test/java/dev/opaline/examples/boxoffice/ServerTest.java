package dev.opaline.examples.boxoffice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Stm;
import dev.opaline.junit.StmTest;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Each test runs on every engine, and fails too if the recorder finds fault with the run. */
class ServerTest {
  private static final Map<String, Integer> SEATS = Map.of("hamlet", 100, "tosca", 4);
  private static final Pattern REPORT_LINE = Pattern.compile("(\\w+): (\\d+) booked, (\\d+) free");
  private static final Duration AMPLE = Duration.ofMinutes(1);
  private static final int CLIENTS = 8;
  private static final HttpClient HTTP = HttpClient.newBuilder()
      .version(HttpClient.Version.HTTP_1_1)
      .proxy(HttpClient.Builder.NO_PROXY)
      .build();

  private final ExecutorService clients = Executors.newCachedThreadPool();
  private final Queue<Booking> printed = new ConcurrentLinkedQueue<>();
  private final Queue<Booking> granted = new ConcurrentLinkedQueue<>();
  private final Queue<Booking> cancelled = new ConcurrentLinkedQueue<>();
  private Stm stm;
  private Connection database;
  private Ledger ledger;
  private Server server;

  @BeforeEach
  void open(Stm stm) throws SQLException, IOException {
    this.stm = stm;
    database = DriverManager.getConnection("jdbc:h2:mem:");
    ledger = new Ledger(database);
    server = new Server(new BoxOffice(stm, ledger, SEATS, AMPLE), printed::add);
  }

  @AfterEach
  void close() throws SQLException {
    clients.shutdownNow();
    server.stop();
    database.close();
  }

  @StmTest
  void underManyClientsTheReportsThePrinterAndTheDatabaseAllAgree() throws Exception {
    List<Callable<Void>> visits = IntStream.range(0, CLIENTS)
        .<Callable<Void>>mapToObj(client -> () -> visit(client))
        .toList();
    for (Future<Void> visit : clients.invokeAll(visits)) {
      visit.get();
    }
    String report = send("GET /report");
    server.stop();

    List<Booking> kept = new ArrayList<>(granted);
    kept.removeAll(cancelled);
    assertThat(cancelled).isNotEmpty();
    assertThat(ledger.bookings()).isNotEmpty().containsExactlyInAnyOrderElementsOf(kept);
    assertThat(printed).containsExactlyInAnyOrderElementsOf(granted);

    server = new Server(new BoxOffice(stm, ledger, SEATS, AMPLE), printed::add);
    assertThat(send("GET /report")).as("after a restart").isEqualTo(report);
  }

  private Void visit(int client) throws Exception {
    Random random = new Random(client);
    for (int round = 0; round < 12; round++) {
      Booking wanted = new Booking(
          client + "-" + round, round % 2 == 0 ? "tosca" : "hamlet", 1 + random.nextInt(3));
      String reply = send("PUT /bookings/%s?show=%s&seats=%s"
          .formatted(wanted.id(), wanted.show(), wanted.seats()));
      assertThat(reply).isIn("201 booked", "409 sold out");
      if (reply.equals("201 booked")) {
        granted.add(wanted);
        if (round < 8) {
          assertThat(send("DELETE /bookings/" + wanted.id())).isEqualTo("200 cancelled");
          cancelled.add(wanted);
        }
      }
      assertThat(REPORT_LINE.matcher(send("GET /report")).results())
          .hasSize(SEATS.size())
          .allSatisfy(
              line -> assertThat(Integer.parseInt(line.group(2)) + Integer.parseInt(line.group(3)))
                  .isEqualTo(SEATS.get(line.group(1))));
    }
    return null;
  }

  @StmTest
  void aCancellationGoesToOneWhoWaits() throws Exception {
    assertThat(send("PUT /bookings/a?show=tosca&seats=4")).isEqualTo("201 booked");
    assertThat(send("PUT /bookings/b?show=tosca&seats=1")).isEqualTo("409 sold out");

    Future<String> waiting = waitForASeat();
    assertThat(send("DELETE /bookings/a")).isEqualTo("200 cancelled");
    assertThat(waiting.get()).isEqualTo("201 booked");
  }

  @StmTest
  void stoppingAnswersOneWhoWaits() throws Exception {
    send("PUT /bookings/a?show=tosca&seats=4");
    Future<String> waiting = waitForASeat();

    server.stop();
    assertThat(waiting.get()).isEqualTo("503 closed");
  }

  private Future<String> waitForASeat() throws InterruptedException {
    Future<String> reply = clients.submit(() -> send("PUT /bookings/b?show=tosca&seats=1&wait=99"));
    while (!reply.isDone() && !aClerkIsAsleep()) {
      Thread.sleep(1);
    }
    return reply;
  }

  private static boolean aClerkIsAsleep() {
    return Thread.getAllStackTraces().values().stream()
        .map(Arrays::toString)
        .anyMatch(stack -> stack.contains("BoxOffice.book") && stack.contains("LockSupport.park"));
  }

  @StmTest
  void aJammedPrinterTurnsBookingsAwayWhole() throws Exception {
    server.stop();
    CompletableFuture<Void> mended = new CompletableFuture<>();
    BoxOffice office = new BoxOffice(stm, ledger, SEATS, Duration.ofMillis(50));
    server = new Server(office, ticket -> mended.join());
    try {
      int booked = 0;
      String reply;
      do {
        reply = send("PUT /bookings/" + booked++ + "?show=hamlet&seats=1");
      } while (reply.equals("201 booked"));

      assertThat(reply).startsWith("503");
      assertThat(ledger.bookings()).hasSize(booked - 1);
      assertThat(office.report().get(0)).startsWith("hamlet: " + (booked - 1) + " booked");
    } finally {
      mended.complete(null);
    }
  }

  @StmTest
  void whenTheDatabaseFailsMemoryStaysAsItWas() throws Exception {
    send("PUT /bookings/a?show=tosca&seats=1");
    database.close();

    assertThat(send("PUT /bookings/b?show=tosca&seats=2")).startsWith("500 the database failed");
    assertThat(send("DELETE /bookings/a")).startsWith("500 the database failed");
    assertThat(send("GET /report")).endsWith("tosca: 1 booked, 3 free");
    server.stop();
    assertThat(printed).containsExactly(new Booking("a", "tosca", 1));
  }

  @StmTest
  void aRepeatedOrBadRequestChangesNothing() throws Exception {
    send("PUT /bookings/a?show=tosca&seats=1");

    assertThat(send("PUT /bookings/a?show=tosca&seats=1")).isEqualTo("200 booked already");
    assertThat(send("PUT /bookings/a?show=tosca&seats=2")).startsWith("409 another booking");
    assertThat(send("PUT /bookings/b?show=cats&seats=1")).isEqualTo("404 no such show");
    assertThat(send("PUT /bookings/b?show=tosca&seats=-1")).startsWith("400 expected");
    assertThat(send("DELETE /bookings/b")).isEqualTo("404 no such booking");
    assertThat(send("GET /report"))
        .isEqualTo("200 hamlet: 0 booked, 100 free\ntosca: 1 booked, 3 free");
  }

  /** Returns the status and the text of the reply. */
  private String send(String request) throws IOException, InterruptedException {
    String[] words = request.split(" ");
    URI target = server.address().resolve(words[1]);
    HttpResponse<String> reply = HTTP.send(
        HttpRequest.newBuilder(target).method(words[0], BodyPublishers.noBody()).build(),
        BodyHandlers.ofString());
    return reply.statusCode() + " " + reply.body().strip();
  }
}
