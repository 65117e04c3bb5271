package dev.opaline.examples.boxoffice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.opaline.TxnTimeoutException;
import dev.opaline.adaptive.Adaptive;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves a {@link BoxOffice} to this machine alone. The argument is a file for the database. */
public final class Server {
  private static final String USAGE = """
      PUT /bookings/ID?show=NAME&seats=COUNT, and optionally &wait=SECONDS (at most 99)
      DELETE /bookings/ID
      GET /report""";
  private static final Pattern BOOK = Pattern.compile(
      "PUT /bookings/([\\w-]+)\\?show=([\\w-]+)&seats=([1-9]\\d{0,5})(?:&wait=(\\d{1,2}))?");
  private static final Pattern CANCEL = Pattern.compile("DELETE /bookings/([\\w-]+)");

  static {
    // Or each reply's body would wait for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private record Reply(int status, String text) {}

  private final BoxOffice office;
  private final HttpServer http;
  private final ExecutorService clerks = Executors.newCachedThreadPool();
  private final Thread printing;

  /** Starts on a port that is free. */
  Server(BoxOffice office, Consumer<Booking> printer) throws IOException {
    this.office = office;
    printing = new Thread(() -> office.printTickets(printer), "printer");
    http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    http.createContext("/", this::serve);
    http.setExecutor(clerks);
    printing.start();
    http.start();
  }

  public static void main(String[] args) throws IOException, SQLException {
    // H2 must not close the file before the hook below has stopped the clerks.
    String url = args.length == 0
        ? "jdbc:h2:mem:"
        : "jdbc:h2:" + Path.of(args[0]).toAbsolutePath() + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE";
    Ledger ledger = new Ledger(DriverManager.getConnection(url));
    BoxOffice office = new BoxOffice(
        Adaptive.create(), ledger, Map.of("hamlet", 50, "tosca", 4), Duration.ofSeconds(2));
    Server server = new Server(office, ticket -> System.out.println("printed " + ticket));
    Runtime.getRuntime().addShutdownHook(new Thread(server::stop));
    System.out.println("Serving at " + server.address() + " until Ctrl-C:\n" + USAGE);
  }

  URI address() {
    String host = http.getAddress().getAddress().getHostAddress();
    return URI.create("http://%s:%s"
        .formatted(
            host.contains(":") ? "[" + host + "]" : host, http.getAddress().getPort()));
  }

  /** Answers the requests that have come in, and prints the last tickets. */
  void stop() {
    office.close();
    clerks.shutdown();
    try {
      clerks.awaitTermination(10, SECONDS);
      printing.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      http.stop(0);
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = answer(exchange.getRequestMethod() + " " + exchange.getRequestURI());
      byte[] body = (reply.text() + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply answer(String request) {
    Matcher book = BOOK.matcher(request);
    Matcher cancel = CANCEL.matcher(request);
    try {
      if (book.matches()) {
        Booking wanted = new Booking(book.group(1), book.group(2), Integer.parseInt(book.group(3)));
        return book(wanted, book.group(4) == null ? 0 : Integer.parseInt(book.group(4)));
      }
      if (cancel.matches()) {
        return office.cancel(cancel.group(1))
            ? new Reply(200, "cancelled")
            : new Reply(404, "no such booking");
      }
      return request.equals("GET /report")
          ? new Reply(200, String.join("\n", office.report()))
          : new Reply(400, "expected one of:\n" + USAGE);
    } catch (TxnTimeoutException busy) {
      return new Reply(503, "too busy, and nothing was booked");
    } catch (SQLException failure) {
      return new Reply(500, "the database failed: " + failure.getMessage());
    }
  }

  private Reply book(Booking wanted, int seconds) throws SQLException {
    return switch (office.book(wanted, Duration.ofSeconds(seconds))) {
      case BOOKED -> new Reply(201, "booked");
      case ALREADY_BOOKED -> new Reply(200, "booked already");
      case ID_TAKEN -> new Reply(409, "another booking has this id");
      case NO_SUCH_SHOW -> new Reply(404, "no such show");
      case SOLD_OUT -> new Reply(409, "sold out");
      case CLOSED -> new Reply(503, "closed");
    };
  }
}
