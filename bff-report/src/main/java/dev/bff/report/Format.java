package dev.bff.report;

import org.apiguardian.api.API;

/** The forms in which a result is printed. */
@API(status = API.Status.STABLE, since = "0.1.0")
public enum Format {
    /** For a person. */
    TEXT,
    /** One table, at full precision. */
    CSV,
    /** The whole result with its provenance, at full precision. */
    JSON
}
