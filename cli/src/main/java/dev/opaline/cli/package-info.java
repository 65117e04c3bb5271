/** The {@code opaline} command. {@link dev.opaline.cli.Main} lists its subcommands. */
@NullMarked
package dev.opaline.cli;

import org.jspecify.annotations.NullMarked;
