package dev.bff.api;

import org.apiguardian.api.API;

/** The values that the non-centrality λ can take. A prior fits a test when their supports are equal. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public enum Support {
    /** Any real λ, as for z and t. Such a test can be one-sided. */
    SIGNED,
    /** λ ≥ 0, as for χ² and F. */
    NON_NEGATIVE
}
