package dev.bff.report;

import org.apiguardian.api.API;

/** A view of how the studies of a pool make up its evidence. */
@API(status = API.Status.STABLE, since = "0.1.0")
public enum Breakdown {
    /** Each study's own evidence. */
    STUDIES,
    /** The pooled evidence without each study. */
    LEAVE_ONE_OUT,
    /** The pooled evidence of each study and those before it. */
    CUMULATIVE
}
