package io.shardhss.cli.bulk;

import io.shardhss.cli.foreign.FileFindings;

/** What the reading of any file goes by, and reports to. */
record Reading(ImportOptions options, Notices notices, FileFindings findings) {}
