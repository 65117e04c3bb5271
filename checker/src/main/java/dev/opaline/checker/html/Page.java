package dev.opaline.checker.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/** The document around the sections: its policy, style sheet, contents and legend. */
public final class Page {
  private static final String STYLE = readStyle();

  /** Style attributes carry the layout. They can fetch nothing, as no source is allowed. */
  private static final String POLICY = "default-src 'none'; style-src 'sha256-" + hash(STYLE)
      + "'; style-src-attr 'unsafe-inline'; base-uri 'none'; form-action 'none'";

  private Page() {}

  public static String render(String title, List<Section> sections) {
    Markup out = new Markup().trusted("<!DOCTYPE html>\n");
    out.open("html", "lang", "en")
        .open("head")
        .open("meta", "charset", "utf-8")
        .open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
        .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .leaf("title", title)
        .open("style")
        .trusted(STYLE)
        .close("style")
        .close("head");
    out.open("body").leaf("h1", title);
    if (sections.size() > 1) {
      writeContents(out, sections);
    }
    out.open("main");
    for (int i = 0; i < sections.size(); i++) {
      Section section = sections.get(i);
      out.trusted("\n").open("section", "id", anchor(i)).leaf("h2", section.heading);
      out.trusted(section.body).close("section");
    }
    out.close("main");
    writeLegend(out);
    return out.close("body").close("html").trusted("\n").toString();
  }

  private static void writeContents(Markup out, List<Section> sections) {
    out.open("nav").open("ul");
    for (int i = 0; i < sections.size(); i++) {
      Section section = sections.get(i);
      String outcome = section.worst.map(Object::toString).orElse("");
      out.open("li")
          .leaf("span", outcome.isEmpty() ? "no verdict" : outcome, "class", "badge " + outcome)
          .leaf("a", section.heading, "href", "#" + anchor(i))
          .close("li");
    }
    out.close("ul").close("nav");
  }

  private static void writeLegend(Markup out) {
    out.open("footer");
    for (String status : List.of("committed", "aborted", "commit-pending", "live", "fence")) {
      out.leaf("span", status, "class", "pill " + status);
    }
    out.leaf("span", "plain access", "class", "pill plain")
        .leaf("span", "offending event", "class", "pill offending")
        .leaf("span", "Point at an event or an arrow's label, or tab to it, for details.")
        .close("footer");
  }

  private static String anchor(int index) {
    return "section-" + (index + 1);
  }

  private static String readStyle() {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      // A browser hashes the sheet after it has normalized the ends of its lines.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException missing) {
      throw new AssertionError("Every Java platform has SHA-256", missing);
    }
  }
}
