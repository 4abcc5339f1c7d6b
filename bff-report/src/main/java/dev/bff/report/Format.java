package dev.bff.report;

/** The forms in which a result is printed. */
public enum Format {
    /** For a person. */
    TEXT,
    /** One table, at full precision. */
    CSV,
    /** The whole result with its provenance, at full precision. */
    JSON
}
