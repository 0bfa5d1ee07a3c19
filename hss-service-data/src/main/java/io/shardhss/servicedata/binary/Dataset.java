package io.shardhss.servicedata.binary;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** One dataset (§6.2.2). */
public sealed interface Dataset permits KnownDataset, UnknownDataset {
  /** The bytes of DATASET_HEADER (§6.4.1). */
  int HEADER = 4;

  int identifier();

  /** Its bytes, from the header to the padding. */
  byte[] bytes();

  ObjectNode json();
}
