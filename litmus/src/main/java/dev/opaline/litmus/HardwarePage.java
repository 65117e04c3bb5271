package dev.opaline.litmus;

import static dev.opaline.litmus.hardware.Drawing.escape;

import java.util.Optional;

/** One self-contained page of answers on hardware models. */
public final class HardwarePage {
  private static final String HEAD = """
      <!doctype html>
      <html lang="en"><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>opaline litmus</title>
      <style>
      :root { color-scheme: light dark; --blame: #d1304a; --edge: #3f7fd0; }
      body { font: 15px system-ui, sans-serif; margin: 24px; }
      pre { white-space: pre-wrap; }
      figure { margin: 0; overflow-x: auto; }
      text { fill: CanvasText; text-anchor: middle; dominant-baseline: central; font-size: 13px; }
      .thread { font-weight: bold; font-size: 15px; }
      .label { font-family: ui-monospace, monospace; }
      .caption { text-anchor: start; font-size: 11px; }
      .event { fill: Canvas; stroke: GrayText; }
      .po { stroke: GrayText; stroke-dasharray: 2 3; }
      .txn { fill: #2e9e5b22; stroke: #2e9e5b; }
      .txn.aborted { fill: #80808022; stroke: GrayText; stroke-dasharray: 6 4; }
      .edge { color: var(--edge); }
      .edge.blamed { color: var(--blame); stroke-width: 2.2; font-weight: bold; }
      .edge path { fill: none; stroke: currentColor; }
      .edge polygon { fill: currentColor; }
      .tag { fill: currentColor; stroke: Canvas; stroke-width: 5; paint-order: stroke; }
      </style>
      <h1>opaline litmus</h1>
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  public HardwarePage() {}

  /** The heading and the text stay text. The drawing is that of an {@link Answer}. */
  public void add(String heading, Optional<String> drawing, String text) {
    page.append("<h2>").append(escape(heading)).append("</h2>\n");
    drawing.ifPresent(svg -> page.append("<figure>").append(svg).append("</figure>\n"));
    page.append("<pre>").append(escape(text)).append("</pre>\n");
  }

  public String html() {
    return page.toString();
  }
}
