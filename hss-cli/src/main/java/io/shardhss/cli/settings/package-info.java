/** The settings as one file, which can live in git. */
@NullMarked
package io.shardhss.cli.settings;

import org.jspecify.annotations.NullMarked;
