/** Import and export: reading files as people save them, and moving subscribers through the API. */
@NullMarked
package io.shardhss.cli.bulk;

import org.jspecify.annotations.NullMarked;
