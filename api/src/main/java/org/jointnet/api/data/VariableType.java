package org.jointnet.api.data;

/** What a variable's values are. */
public enum VariableType {
  /** Measurements. */
  NUMBER,
  /** One of two levels. */
  BINARY,
  /** One of some levels that have an order. */
  ORDINAL,
  /** One of some levels that have no order. */
  CATEGORICAL
}
